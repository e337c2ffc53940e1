import { createHash } from 'node:crypto';
import { msg } from '#messages';
import { type ImportState, KeyedError } from '#protocol';
import { DatabaseError } from '../../common/database-error.js';
import type { Database } from '../../database/database.js';
import type { ListRow, ScratchTable } from '../../database/operations.js';
import type { Refusal } from '../../database/refusal.js';
import { admitsAll, type RowFilter } from '../../database/row-filter.js';
import type { Session } from '../../database/session.js';
import type { ColumnSchema, TableSchema, UniqueKey } from '../../database/table-schema.js';
import { ownRows } from '../../importers/scope.js';
import type { CheckedRow } from '../../validation/checked-row.js';
import type { Target } from '../table/target/target.js';
import { keyOf, writtenKey } from '../table/target/written-key.js';

interface Scratch extends ScratchTable {
  /** The rows that `replace` would remove. */
  except: RowFilter[];
  /** Whether it needs no more of the original's rows: it has them all, or `replace` would remove them. */
  isComplete: boolean;
}

/** Named by the position of the first sheet that goes to the table. */
function scratchTableName(importId: string, sheet: number): string {
  const hash = createHash('sha256').update(importId).digest('hex');
  return `rowgate_dry_${hash.slice(0, 16)}_${sheet}`;
}

export async function dropScratchTables(
  database: Database,
  { id, sheets }: ImportState,
): Promise<void> {
  for (const sheet of sheets.keys()) await database.scratchTables.drop(scratchTableName(id, sheet));
}

/** One dry run's scratch tables, and which stored rows each needs. */
export class ScratchArea {
  /** By the original's name. */
  private readonly tables = new Map<string, Scratch>();

  private readonly checkNames = new Map<string, string>();

  constructor(
    private readonly database: Database,
    importId: string,
    targets: readonly Target[],
  ) {
    targets.forEach(({ importer, table, mode }, sheet) => {
      const scratch = this.tables.get(table.name) ?? {
        name: scratchTableName(importId, sheet),
        original: table,
        except: [],
        isComplete: false,
      };
      if (mode === 'replace') scratch.except.push(ownRows(importer));
      this.tables.set(table.name, { ...scratch, isComplete: admitsAll(scratch.except) });
    });
  }

  async create(): Promise<void> {
    try {
      for (const scratch of this.tables.values()) {
        const renamed = await this.database.scratchTables.create(scratch);
        for (const [name, original] of renamed) this.checkNames.set(name, original);
      }
    } catch (error) {
      if (!(error instanceof DatabaseError) || error.isOutage) throw error;
      throw new KeyedError(
        'database_error',
        msg('dryRun.noScratchTable', { message: error.message }),
      );
    }
  }

  /** A table that the import doesn't write to stands for itself. */
  standInFor(table: TableSchema): TableSchema {
    const name = this.tables.get(table.name)?.name;
    return name === undefined
      ? table
      : { ...table, name, hasTriggers: false, deferredReferrers: [] };
  }

  /** The refusal as the table itself would word it. */
  asOriginal(table: TableSchema, refusal: Refusal): Refusal {
    const { detail } = refusal;
    if (typeof detail !== 'string') return refusal;
    const standIn = this.standInFor(table).name;
    const original = this.checkNames.get(detail) ?? detail.replaceAll(standIn, () => table.name);
    return { ...refusal, detail: original };
  }

  async copyByKey(
    session: Session,
    table: TableSchema,
    key: readonly ColumnSchema[],
    keys: readonly ListRow[],
  ): Promise<void> {
    const scratch = this.tables.get(table.name);
    if (scratch && !scratch.isComplete)
      await this.database.scratchTables.copyByKey(session, scratch, key, keys);
  }

  /** Copies in every stored row that one of these rows could match or clash with. */
  async copyConflicting(
    session: Session,
    { table, checker }: Target,
    rows: readonly CheckedRow[],
  ): Promise<void> {
    const scratch = this.tables.get(table.name);
    if (!scratch || scratch.isComplete) return;

    let isForeseeable = !table.hasOpaqueKeys;
    for (const unique of table.uniqueKeys) {
      const key = unique.isPrefix ? undefined : writtenKey(table, checker, unique);
      const keys = key
        ? rows
            .map(({ values }) => keyOf(this.database, key, values))
            .filter((each) => each !== undefined)
        : [];
      if (key) await this.copyByKey(session, table, key.columns, keys);
      if (unique.isPrefix || (keys.length < rows.length && !isBlankHarmless(table, unique)))
        isForeseeable = false;
    }
    if (isForeseeable) return;

    // Part of some key will come from the database, so any row could clash.
    await this.database.scratchTables.copyAll(session, scratch);
    scratch.isComplete = true;
    session.onRollback.add(() => (scratch.isComplete = false));
  }
}

/** Whether a blank in this key is sure to clash with nothing. */
function isBlankHarmless(table: TableSchema, key: UniqueKey): boolean {
  const [column, another] = table.columns.filter(({ name }) => key.columns.includes(name));
  return column !== undefined && !another && column.defaultSql === undefined && !column.generated;
}
