import { DatabaseError, RestartTransaction } from '../../common/database-error.js';
import type { Dialect } from '../dialect.js';
import type { Savepoints } from '../operations.js';
import { Refused, type Refusal } from '../refusal.js';
import type { Session } from '../session.js';
import type { TableSchema } from '../table-schema.js';

export class SqlSavepoints implements Savepoints {
  /** Attempts that took their whole transaction down. When it runs again, they are not repeated. */
  private readonly fatal = new Map<string, Refusal>();

  async attempt(
    session: Session,
    table: TableSchema,
    name: string,
    work: () => Promise<void>,
  ): Promise<Refusal | undefined> {
    const { dialect } = session;
    const known = this.fatal.get(name);
    if (known) return known;

    await session.execute('SAVEPOINT rowgate');
    const refusal = await work().then(
      () => undefined,
      (error: unknown) => explain(dialect, error, table),
    );
    try {
      if (refusal) await session.execute('ROLLBACK TO SAVEPOINT rowgate');
    } catch (error) {
      if (!refusal || !dialect.endedTransaction(error)) throw error;
      this.fatal.set(name, refusal);
      throw new RestartTransaction();
    }
    if (dialect.stacksSavepoints) await session.execute('RELEASE SAVEPOINT rowgate');
    return refusal;
  }
}

function explain(dialect: Dialect, error: unknown, table: TableSchema): Refusal {
  if (error instanceof Refused) return { code: 'database_refused', columns: [], detail: error.why };
  const refusal = error instanceof DatabaseError ? dialect.explain(error, table) : undefined;
  if (!refusal) throw error;
  return refusal;
}
