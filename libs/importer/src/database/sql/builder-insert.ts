import type { DataSource } from 'typeorm';
import type { InsertTarget, PendingInsert, RowValues } from '../inserter.js';
import type { Session } from '../session.js';
import { inStatements } from '../statement-limits.js';
import { sizeOfValues } from './insert-statement.js';
import type { InsertedKeys, InsertKeys } from './inserted-keys.js';
import { TableInsertBuilder } from './table-insert-builder.js';

/** The reference path: TypeORM builds each statement, binds its parameters and executes it. */
export class BuilderInsert implements PendingInsert {
  count = 0;
  /** Runs of rows that all get a generated id, or all have their own key. */
  private readonly runs: { getsGeneratedIds: boolean; rows: RowValues[] }[] = [];

  constructor(
    private readonly dataSource: DataSource,
    private readonly target: InsertTarget,
    private readonly keys: InsertedKeys,
  ) {}

  add(values: RowValues): void {
    const getsGeneratedIds = this.keys.getsGeneratedId(values);
    const last = this.runs.at(-1);
    if (last?.getsGeneratedIds === getsGeneratedIds) last.rows.push(values);
    else this.runs.push({ getsGeneratedIds, rows: [values] });
    this.count++;
  }

  seal(): void {
    // Everything is done as it runs.
  }

  async run(...[session, onInserted]: Parameters<PendingInsert['run']>): Promise<void> {
    const { dialect } = session;
    const rules = {
      maxItems: dialect.rowsPerInsert(this.target.columns.length),
      sizeOf: sizeOfValues,
    };
    for (const { getsGeneratedIds, rows: run } of this.runs) {
      for (const rows of inStatements(dialect, run, rules)) {
        const written = await session.executeBuilder(this.build(session, rows));
        const keys: InsertKeys = getsGeneratedIds
          ? { count: rows.length, by: 'generated ids' }
          : this.keys.given(rows.map((values) => this.keys.givenKeyOf(values)));
        await onInserted(await this.keys.confirm(session, keys, written));
      }
    }
  }

  private build({ dialect, runner }: Session, rows: readonly RowValues[]): TableInsertBuilder {
    const builder = new TableInsertBuilder(this.dataSource, dialect, this.target, runner);
    let count = 0;
    const bind = (parameter: string): string => {
      const name = `rowgate_${count++}`;
      builder.setParameter(name, parameter);
      return `:${name}`;
    };
    const toExpressions = (values: RowValues): string[] =>
      this.target.columns.map((column, index) =>
        dialect.bindByName(column, values[index] ?? null, bind),
      );
    return builder.expressions(rows.map(toExpressions));
  }
}
