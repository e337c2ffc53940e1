import { createHash } from 'node:crypto';
import { RowgateError } from '#protocol';
import { DatabaseError } from '../../common/database-error.js';
import type { Database } from '../../database/database.js';
import { admitsAll, anyAdmits, type RowFilter } from '../../database/row-filter.js';
import type { Session } from '../../database/session.js';
import { RowLists, type ListRow } from '../../database/sql/row-lists.js';
import {
  storedColumnsOf,
  type ColumnSchema,
  type TableSchema,
} from '../../database/table-schema.js';
import type { Importer } from '../../importers/importer.js';
import { ownRows } from '../../importers/scope.js';
import type { CheckedRow } from '../../validation/checked-row.js';
import { keyOf, writtenKey, type Target } from '../table/target/target.js';

interface ScratchTable {
  name: string;
  original: TableSchema;
  /** The rows that `replace` would remove, which are never brought in. */
  removed: RowFilter[];
  /** Whether it needs no more of the original's rows: it has them all, or `replace` would remove them. */
  isComplete: boolean;
}

export interface DryRunTable {
  importer: Importer;
  isReplaced: boolean;
}

/** Named by the position of the first sheet that goes to the table. */
export function scratchTableName(importId: string, sheet: number): string {
  return `rowgate_dry_${createHash('sha256').update(importId).digest('hex').slice(0, 16)}_${sheet}`;
}

/**
 * A dry run is the real run, made on an empty scratch table of each table. The stored rows that a batch
 * could meet are copied in just before, so the database itself judges keys, checks and charsets.
 */
export class DryRun {
  private readonly scratchTables = new Map<string, ScratchTable>();

  constructor(
    private readonly database: Database,
    importId: string,
    tables: readonly DryRunTable[],
  ) {
    tables.forEach(({ importer, isReplaced }, sheet) => {
      const { table } = importer;
      const scratch = this.scratchTables.get(table.name) ?? {
        name: scratchTableName(importId, sheet),
        original: table,
        removed: [],
        isComplete: false,
      };
      if (isReplaced) scratch.removed.push(ownRows(importer));
      this.scratchTables.set(table.name, { ...scratch, isComplete: admitsAll(scratch.removed) });
    });
  }

  /** Makes the scratch tables, or what an earlier try has left unmade of them. */
  async setUp(): Promise<void> {
    for (const scratch of this.scratchTables.values()) {
      const { dialect } = this.database;
      const exists = (await this.database.describeTables(scratch.name)).length > 0;
      try {
        if (!exists)
          await this.database.withSession((session) =>
            dialect.createScratchTable(session, scratch.original.name, scratch.name),
          );
        await this.database.transaction((session) => this.seed(session, scratch));
      } catch (error) {
        if (!(error instanceof DatabaseError) || error.isOutage) throw error;
        throw new RowgateError(
          'database_error',
          `A dry run needs a scratch table, which could not be made: ${error.message}`,
        );
      }
    }
  }

  scratchFor(table: TableSchema): TableSchema {
    const scratch = this.scratchTables.get(table.name);
    return scratch ? { ...table, name: scratch.name, hasTriggers: false } : table;
  }

  /** Copies in the stored rows that have these keys, unless the scratch table has its own version of them. */
  async copyByKey(
    session: Session,
    table: TableSchema,
    key: readonly ColumnSchema[],
    keys: readonly ListRow[],
  ): Promise<void> {
    const scratch = this.scratchTables.get(table.name);
    if (!scratch || scratch.isComplete) return;
    const { dialect } = this.database;
    const source = `${dialect.snapshots.list(key.length)} CROSS JOIN ${dialect.quote(table.name)}`;
    const lists = new RowLists(dialect, session);
    // In an INSERT, a key that its column's character set can't hold is an error instead of no match.
    const mayNotFit = key.some(({ charset }) => charset !== undefined && charset !== 'utf8mb4');
    const findings = mayNotFit
      ? await lists.find({ table, key, mayRepeat: true }, keys)
      : undefined;
    const wanted = keys.filter((_, index) => !findings || findings[index]?.count);
    await lists.run(this.copy(scratch, source, dialect.snapshots.matches(key, true)), wanted);
  }

  /** Copies in every stored row that one of these rows could match or clash with. */
  async copyConflicting(
    session: Session,
    { importer: { table }, checker }: Target,
    rows: readonly CheckedRow[],
  ): Promise<void> {
    const scratch = this.scratchTables.get(table.name);
    if (!scratch || scratch.isComplete) return;
    let isForeseeable = !table.hasOpaqueKeys;

    for (const unique of table.uniqueKeys) {
      const columns = table.columns.filter(({ name }) => unique.columns.includes(name));
      // Whether a blank in this key is sure to clash with nothing.
      const isBlankHarmless =
        columns.length === 1 &&
        columns.every((column) => column.defaultSql === undefined && !column.generated);
      const key = unique.isPrefix ? undefined : writtenKey(table, checker, unique);
      const keys = key
        ? rows
            .flatMap((row) => [keyOf(this.database, key, row.values) ?? []])
            .filter((each) => each.length > 0)
        : [];
      if (key) await this.copyByKey(session, table, key.columns, keys);
      if (unique.isPrefix || (keys.length < rows.length && !isBlankHarmless)) isForeseeable = false;
    }
    if (isForeseeable) return;

    // Part of some key will come from the database, so any row could be a rival.
    await session.execute(this.copy(scratch, this.database.dialect.quote(table.name), 'TRUE'));
    scratch.isComplete = true;
    session.onRollback.add(() => (scratch.isComplete = false));
  }

  private async seed(session: Session, scratch: ScratchTable): Promise<void> {
    const { dialect } = this.database;
    const { name, columns } = scratch.original;
    const id = columns.find((column) => column.autoIncrement);
    if (!id) return;
    const rows = await session.select(`SELECT 1 FROM ${dialect.quote(scratch.name)} LIMIT 1`);
    if (rows.length > 0) return;
    // With the newest row in the scratch table, the ids that it generates can't be those of stored rows.
    const [table, column] = [dialect.quote(name), dialect.quote(id.name)];
    const isNewest = (among: string): string =>
      `${column} = (SELECT MAX(${column}) FROM ${table} WHERE ${among})`;
    await session.execute(this.copy({ ...scratch, removed: [] }, table, isNewest('TRUE')));
    if (scratch.removed.length === 0) return;
    // SQLite goes on from the highest id that is left, so the newest row that stays must be there.
    await session.execute(`DELETE FROM ${dialect.quote(scratch.name)}`);
    await session.execute(
      this.copy(scratch, table, isNewest(`NOT ${anyAdmits(dialect, scratch.removed)}`)),
    );
  }

  private copy(
    { name, original, removed }: ScratchTable,
    source: string,
    condition: string,
  ): string {
    const { dialect } = this.database;
    const columns = storedColumnsOf(original);
    const names = columns.map((column) => dialect.quote(column.name)).join(', ');
    return `INSERT INTO ${dialect.quote(name)} (${names}) SELECT ${names} FROM ${source} WHERE ${condition}
      ${removed.length > 0 ? `AND NOT ${anyAdmits(dialect, removed)}` : ''}
      ${dialect.keepingExisting(name, columns[0]?.name ?? '')}`;
  }
}
