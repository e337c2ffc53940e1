import { DatabaseError, RestartTransaction } from '../../common/database-error.js';
import type { Dialect } from '../dialect.js';
import type { Attempt, Savepoints } from '../operations.js';
import { type Refusal, Refused } from '../refusal.js';
import type { TableSchema } from '../table-schema.js';

export class SqlSavepoints implements Savepoints {
  /** Attempts that took their whole transaction down. When it runs again, they are not repeated. */
  private readonly fatal = new Map<string, Refusal>();

  attempt(...[session, table, name, work]: Attempt): Promise<Refusal | undefined> {
    return this.run('keep', session, table, name, work);
  }

  test(...[session, table, name, work]: Attempt): Promise<Refusal | undefined> {
    return this.run('roll back', session, table, name, work);
  }

  private async run(
    onSuccess: 'keep' | 'roll back',
    ...[session, table, name, work]: Attempt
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
      if (refusal || onSuccess === 'roll back')
        await session.execute('ROLLBACK TO SAVEPOINT rowgate');
    } catch (error) {
      if (!refusal || !dialect.endedTransaction(error)) throw refusal?.unclassified ?? error;
      this.fatal.set(name, refusal);
      throw new RestartTransaction();
    }
    if (dialect.stacksSavepoints) await session.execute('RELEASE SAVEPOINT rowgate');
    return refusal;
  }
}

function explain(dialect: Dialect, error: unknown, table: TableSchema): Refusal {
  if (error instanceof Refused) return { code: error.code, columns: [], detail: error.why };
  const refusal = error instanceof DatabaseError ? dialect.explain(error, table) : undefined;
  if (!refusal) throw error;
  return refusal;
}
