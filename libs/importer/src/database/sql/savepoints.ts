import { DatabaseError, RestartTransaction } from '../../common/database-error.js';
import type { Dialect, Refusal } from '../dialect.js';
import type { Session } from '../session.js';
import type { TableSchema } from '../table-schema.js';

/** A statement succeeded, yet must be taken back. The message says why. */
export class Refused extends Error {
  override readonly name = 'Refused';
}

/** With fewer, the good rows beside a bad one are written and taken back many times over. */
const PARTS = 8;

export function assertAffected(affected: number, expected: number): void {
  if (affected < expected) throw new Refused('a trigger left it out');
}

/** Cuts a refused run of items into smaller ones, in their order. */
export function smallerRuns<Item>(items: readonly Item[]): Item[][] {
  const length = Math.ceil(items.length / PARTS);
  return Array.from({ length: Math.ceil(items.length / length) }, (_, part) =>
    items.slice(part * length, (part + 1) * length),
  );
}

/** Runs statements so that, if the database objects to a row, none of them leaves a trace. */
export class Savepoints {
  /** Attempts that took their whole transaction down. When it runs again, they are not repeated. */
  private readonly fatal = new Map<string, Refusal>();

  constructor(private readonly dialect: Dialect) {}

  /** `name` must be the same when the transaction runs again. Gives nothing on success. */
  async run(
    session: Session,
    table: TableSchema,
    name: string,
    work: () => Promise<void>,
  ): Promise<Refusal | undefined> {
    const known = this.fatal.get(name);
    if (known) return known;

    await session.execute('SAVEPOINT rowgate');
    const refusal = await work().then(
      () => undefined,
      (error: unknown) => this.explain(error, table),
    );
    try {
      if (refusal) await session.execute('ROLLBACK TO SAVEPOINT rowgate');
    } catch (error) {
      if (!refusal || !this.dialect.endedTransaction(error)) throw error;
      this.fatal.set(name, refusal);
      throw new RestartTransaction();
    }
    if (this.dialect.stacksSavepoints) await session.execute('RELEASE SAVEPOINT rowgate');
    return refusal;
  }

  private explain(error: unknown, table: TableSchema): Refusal {
    if (error instanceof Refused)
      return { code: 'database_refused', columns: [], detail: error.message };
    const refusal = error instanceof DatabaseError ? this.dialect.explain(error, table) : undefined;
    if (!refusal) throw error;
    return refusal;
  }
}
