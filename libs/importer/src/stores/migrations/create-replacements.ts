import type { MigrationInterface, QueryRunner } from 'typeorm';
import { typesFor } from './column-types.js';

interface RecordGroup {
  import_id: string;
  action: string;
  shape: string;
  status: string;
  first_id: number | string;
}

interface Shape {
  table: string;
  scope?: Record<string, string>;
}

const RECORD_GROUPS = `SELECT import_id, action, shape, status, MIN(rowgate_undo.id) AS first_id
  FROM rowgate_undo JOIN rowgate_imports ON rowgate_imports.id = import_id
  GROUP BY import_id, action, shape, status`;

/** Adds `rowgate_replacements`, and fills it from the undo records that are there. Safe to run again. */
export class CreateReplacements1798156800000 implements MigrationInterface {
  readonly name = 'CreateReplacements1798156800000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(
      `CREATE TABLE IF NOT EXISTS rowgate_replacements (
         import_id VARCHAR(64) NOT NULL,
         replaced_by VARCHAR(64) NOT NULL,
         table_name VARCHAR(512) NOT NULL,
         PRIMARY KEY (import_id, replaced_by),
         UNIQUE (replaced_by, import_id)
       ) ${typesFor(runner).tableOptions}`,
    );

    const rows = (await runner.query(RECORD_GROUPS)) as RecordGroup[];
    const groups = rows.map((row) => ({ ...row, ...(JSON.parse(row.shape) as Shape) }));
    const removals = groups.filter(
      ({ action, status }) => action === 'deleted' && status !== 'undone',
    );
    for (const later of removals) {
      for (const earlier of groups.filter((group) => isReplacedBy(group, later)))
        await runner.query('REPLACE INTO rowgate_replacements VALUES (?, ?, ?)', [
          earlier.import_id,
          later.import_id,
          later.table,
        ]);
    }
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE IF EXISTS rowgate_replacements');
  }
}

function isReplacedBy(earlier: RecordGroup & Shape, later: RecordGroup & Shape): boolean {
  const sharesRows = Object.entries(earlier.scope ?? {}).every(
    ([column, value]) => (later.scope?.[column] ?? value) === value,
  );
  return (
    sharesRows &&
    earlier.table === later.table &&
    earlier.import_id !== later.import_id &&
    Number(earlier.first_id) < Number(later.first_id)
  );
}
