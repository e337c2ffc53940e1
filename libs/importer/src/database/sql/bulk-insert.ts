import type { Dialect } from '../dialect.js';
import type { PendingInsert, RowValues } from '../inserter.js';
import type { Sql } from '../queries.js';
import { maxStatementCharacters } from '../statement-limits.js';
import { sizeOfValues, type InsertStatement } from './insert-statement.js';
import type { InsertedKeys, InsertKeys } from './inserted-keys.js';

interface OpenStatement {
  tuples: string[];
  parameters: unknown[];
  size: number;
  getsGeneratedIds: boolean;
  keys: string[][];
}

/**
 * The fast path. Turns rows into statements as they come, so that no row need be kept.
 * Prepared statements would cost the driver more than they save the database.
 */
export class BulkInsert implements PendingInsert {
  count = 0;
  private readonly statements: (Sql & { keys: InsertKeys })[] = [];
  private open: OpenStatement | undefined;
  private readonly maxRows: number;
  private readonly maxSize: number;

  constructor(
    dialect: Dialect,
    private readonly statement: InsertStatement,
    private readonly keys: InsertedKeys,
  ) {
    this.maxRows = dialect.rowsPerInsert(statement.columns.length);
    this.maxSize = maxStatementCharacters(dialect);
  }

  add(values: RowValues): void {
    const size = sizeOfValues(values);
    const open = this.openFor(size, this.keys.getsGeneratedId(values));
    open.tuples.push(this.statement.tupleOf(values, open.parameters));
    open.size += size;
    if (!open.getsGeneratedIds) open.keys.push(this.keys.givenKeyOf(values));
    this.count++;
  }

  seal(): void {
    if (!this.open) return;
    const { tuples, parameters, getsGeneratedIds, keys } = this.open;
    this.open = undefined;
    this.statements.push({
      text: this.statement.textOf(tuples),
      parameters,
      keys: getsGeneratedIds
        ? { count: tuples.length, by: 'generated ids' }
        : this.keys.given(keys),
    });
  }

  async run(...[session, onInserted]: Parameters<PendingInsert['run']>): Promise<void> {
    this.seal();
    for (const { text, parameters, keys } of this.statements) {
      const written = await session.execute(text, parameters);
      await onInserted(await this.keys.confirm(session, keys, written));
    }
  }

  private openFor(size: number, getsGeneratedIds: boolean): OpenStatement {
    const { open } = this;
    const isAlike = open?.getsGeneratedIds === getsGeneratedIds;
    if (isAlike && open.tuples.length < this.maxRows && open.size + size <= this.maxSize)
      return open;
    this.seal();
    return (this.open = { tuples: [], parameters: [], size: 0, getsGeneratedIds, keys: [] });
  }
}
