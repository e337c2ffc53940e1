import { list, msg } from '#messages';
import { problemOf, updatesRows, type Problem } from '#protocol';
import { positionOf } from '#values';
import type { Finding } from '../../../database/operations.js';
import type { RowFilter } from '../../../database/row-filter.js';
import type { Session } from '../../../database/session.js';
import type { Snapshot } from '../../../database/snapshots.js';
import {
  columnsNamed,
  namesOf,
  type ColumnSchema,
  type TableSchema,
} from '../../../database/table-schema.js';
import { parentRows, uniqueColumns } from '../../../importers/scope.js';
import type { CheckedRow } from '../../../validation/checked-row.js';
import type { Target } from '../target/target.js';
import { keyOf, positionsOf, type WrittenKey } from '../target/written-key.js';
import { ParentCheck } from './parent-check.js';

/** About 5 MB. When it is full it starts afresh, which costs one look-up for a batch. */
const CACHED_KEYS = 50_000;

/** One way in which rows refer to others: by a name to be turned into a key, or by the key itself. */
export class Relation {
  readonly isSelf: boolean;
  /** The parent's columns, with the positions of the values that are compared with them. */
  readonly by: WrittenKey;
  /** Where a row has its own values for those columns, if it could be another row's parent. */
  readonly own: WrittenKey | undefined;
  readonly isUnique: boolean;
  /** Whether no cell has a part in it, so that it concerns new rows only. */
  readonly isForNewRows: boolean;
  /** Set if rules say which of the parent's rows are allowed. */
  readonly check: ParentCheck | undefined;
  /** Whether the last rows named only what had been found before. */
  knewAll = false;
  /** The parent's rows that may be referred to. */
  private readonly among: RowFilter;
  private readonly cache = new Map<string, Finding>();

  constructor(
    private readonly target: Target,
    private readonly parent: TableSchema,
    byNames: readonly string[],
    positions: number[],
    /** The parent's column that replaces the name. Missing if the row holds the key already. */
    readonly gives?: ColumnSchema,
  ) {
    const { importer, checker } = target;
    const unique = uniqueColumns(parent, byNames, importer.parentScopes.get(parent.name));
    const theirs = unique ?? columnsNamed(parent, byNames);
    // SQLite lets the two ends of a foreign key differ in type, and converts our value to compare it.
    const columns = gives
      ? theirs
      : theirs.map((column, index) => {
          const { type, showsMilliseconds } = checker.columns[positions[index] ?? -1] ?? {};
          return { ...column, type, showsMilliseconds };
        });
    this.isUnique = unique !== undefined;
    this.isSelf = parent.name === target.importer.table.name;
    this.isForNewRows = positions.every((position) => !checker.fieldAt(position));
    // A scoped column may be part of several foreign keys, and comes after those of the fields.
    this.among = parentRows(importer, parent, checker.columns[Math.min(...positions)]?.name);
    this.by = { columns, positions };
    const ownPositions = this.isSelf ? positionsOf(target.checker, byNames) : undefined;
    this.own = ownPositions && { columns, positions: ownPositions };
    const bound = positions.length === 1 ? checker.fieldAt(positions[0] ?? -1) : undefined;
    this.check = bound && ParentCheck.of(target.database.snapshots, bound, parent);
  }

  /** Looks each row's values up in the parent, in one query. A blank gives nothing. */
  async find(
    session: Session,
    rows: readonly CheckedRow[],
    key: WrittenKey = this.by,
  ): Promise<(Finding | undefined)[]> {
    if (this.cache.size > CACHED_KEYS) this.cache.clear();
    const keys = rows.map(({ values }) => keyOf(this.target.database, key, values));
    const names = keys.map((each) => each && nameOf(each));
    const unknown = new Map<string, Snapshot[]>();
    keys.forEach((each, index) => {
      const name = names[index];
      if (each && name !== undefined && !this.cache.has(name)) unknown.set(name, each);
    });

    this.knewAll = unknown.size === 0;
    const findings = await this.lookUp(session, [...unknown.values()]);
    const fresh = new Map([...unknown.keys()].map((name, index) => [name, findings[index]]));
    // What is missing may yet come, and the import's own table changes all the time.
    for (const [name, finding] of fresh) {
      // A cell is a view into its batch's text, all of which it would keep alive.
      if (finding?.count === 1 && !this.isSelf) this.cache.set(structuredClone(name), finding);
    }
    return names.map((name) =>
      name === undefined ? undefined : (fresh.get(name) ?? this.cache.get(name)),
    );
  }

  /** What a look-up reads of the parent. */
  get readColumns(): ColumnSchema[] {
    return [...(this.gives ? [this.gives] : []), ...(this.check?.columns ?? [])];
  }

  /** Whether only some of the parent's rows may be referred to. */
  get isScoped(): boolean {
    return this.among.length > 0;
  }

  /** Whether what it finds holds for later batches too. */
  get remembers(): boolean {
    return !this.isSelf && !this.isScoped;
  }

  /** What `find` would give, if that takes no look-up. */
  recall({ values }: CheckedRow): Finding | 'blank' | 'unknown' {
    const key = keyOf(this.target.database, this.by, values);
    return key ? (this.cache.get(nameOf(key)) ?? 'unknown') : 'blank';
  }

  forget(): void {
    this.cache.clear();
  }

  /** No foreign key stops a reference to a row that has since gone to another tenant. */
  beginBatch(): void {
    if (this.isScoped) this.forget();
  }

  /** Whether the database would complete the row's key, perhaps to that of another tenant's row. */
  isHalfGiven({ values }: CheckedRow): boolean {
    if (!this.isScoped || this.by.positions.length === 1) return false;
    const { checker, mode } = this.target;
    const given = this.by.positions.filter((position) => checker.fieldAt(position));
    const blanks = given.filter((position) => values[position] === null);
    if (blanks.length === given.length) return false;
    return blanks.some(
      (position) => updatesRows(mode) || checker.columns[position]?.defaultSql !== undefined,
    );
  }

  problemFor({ count }: Pick<Finding, 'count'>): Problem {
    const { checker } = this.target;
    const bound = this.by.positions.flatMap((position) => checker.fieldAt(position) ?? []);
    const labels = this.isForNewRows
      ? this.by.positions.flatMap((position) => checker.columns[position]?.name ?? [])
      : bound.map(({ field }) => field.label);
    const sought = {
      fields: list(labels, 'and'),
      table: this.parent.name,
      by: list(namesOf(this.by.columns), 'and'),
    };
    const problem =
      count === 0
        ? problemOf('missing_reference', msg('row.noParent', sought))
        : problemOf('ambiguous_reference', msg('row.severalParents', { ...sought, count }));
    return {
      ...problem,
      field: bound[0]?.field.name,
      column: positionOf(bound[0]?.source),
    };
  }

  private async lookUp(session: Session, keys: Snapshot[][]): Promise<Finding[]> {
    if (keys.length === 0) return [];
    const search = {
      table: this.parent,
      key: this.by.columns,
      among: this.among,
      columns: this.readColumns,
      mayRepeat: !this.isUnique,
    };
    return this.target.findParents(session, search, keys);
  }
}

function nameOf(key: readonly Snapshot[]): string {
  return key.join('\0');
}
