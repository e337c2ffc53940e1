import { setTimeout as sleep } from 'node:timers/promises';
import type { Work } from './database.js';
import { DatabaseError, RestartTransaction } from './database-error.js';
import type { Session } from './session.js';

const MOST_CONFLICTS = 30;
const FIRST_PAUSE_MS = 10;
const LONGEST_PAUSE_MS = 1000;

export interface TransactionRules {
  begin: string;
  /** Whether the error only means that other work was in the way. */
  isConflict: (error: DatabaseError) => boolean;
}

export async function runTransaction<Result>(
  session: Session,
  { begin, isConflict }: TransactionRules,
  work: Work<Result>,
): Promise<Result> {
  let conflicts = 0;
  for (;;) {
    try {
      await session.execute(begin);
      const result = await work(session);
      await session.execute('COMMIT');
      return result;
    } catch (error) {
      // It fails only if the transaction or its connection is already gone.
      await session.execute('ROLLBACK').catch(() => undefined);
      if (error instanceof RestartTransaction) continue;
      const mayRetry = error instanceof DatabaseError && isConflict(error);
      if (!mayRetry || ++conflicts > MOST_CONFLICTS) throw error;
      await sleep(Math.random() * Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * 2 ** conflicts));
    }
  }
}
