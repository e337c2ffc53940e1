import type { Dialect } from '../dialect.js';
import type { InsertedRows, InsertTarget, RowValues } from '../inserter.js';
import type { Sql, Written } from '../queries.js';
import { assertAffected } from '../refusal.js';
import type { Session } from '../session.js';
import type { ColumnSchema } from '../table-schema.js';
import { keysIn } from './conditions.js';

/** The rows of one INSERT, and a condition on their given keys or what stands in for one. */
export interface InsertKeys {
  count: number;
  by: Sql | 'generated ids' | 'nothing';
}

/** Tells how the rows of an INSERT are found again. */
export class InsertedKeys {
  private readonly autoIncrement: ColumnSchema | undefined;
  private readonly autoIncrementPosition: number;
  private readonly givenKey: readonly ColumnSchema[] | undefined;
  private readonly givenKeyPositions: number[];

  constructor(
    private readonly dialect: Dialect,
    private readonly target: InsertTarget,
  ) {
    const { table, columns, givenKey } = target;
    this.autoIncrement = table.columns.find((column) => column.autoIncrement);
    this.autoIncrementPosition = columns.findIndex((column) => column.autoIncrement);
    this.givenKey = givenKey;
    this.givenKeyPositions = givenKey?.map((column) => columns.indexOf(column)) ?? [];
  }

  /** Mixing given and generated ids in a statement would give other ids than row by row. */
  getsGeneratedId(values: RowValues): boolean {
    if (this.autoIncrement === undefined) return false;
    // Reading an array at -1 would be a slow look-up by name.
    return (
      this.autoIncrementPosition === -1 || (values[this.autoIncrementPosition] ?? null) === null
    );
  }

  givenKeyOf(values: RowValues): string[] {
    return this.givenKeyPositions.map((position) => values[position] ?? '');
  }

  /** For rows that get no generated id, each with what `givenKeyOf` gave. */
  given(keys: readonly string[][]): InsertKeys {
    const by = this.givenKey ? keysIn(this.dialect, this.givenKey, keys) : 'nothing';
    return { count: keys.length, by };
  }

  /** Rejects unless the statement that has just run wrote every row as it was given. */
  async confirm(
    session: Session,
    { count, by }: InsertKeys,
    written: Written,
  ): Promise<InsertedRows> {
    await this.dialect.assertUnaltered(session, written, this.target);
    assertAffected(written.affectedRows, count);
    if (typeof by === 'object') return { count, condition: by };
    if (by === 'nothing' || !this.autoIncrement) return { count };
    return {
      count,
      condition: { text: this.dialect.generatedIds(this.autoIncrement, written), parameters: [] },
      generatedId: count === 1 ? written.insertId : undefined,
    };
  }
}
