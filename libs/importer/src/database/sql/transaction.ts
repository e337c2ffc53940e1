import { isOutage, UnknownOutcome } from '../../common/database-error.js';
import type { Work } from '../database.js';
import type { Session } from '../session.js';

/** One try at a transaction. */
export async function runTransaction<Result>(
  session: Session,
  begin: string,
  work: Work<Result>,
): Promise<Result> {
  try {
    await session.execute(begin);
    const result = await work(session);
    await session.execute('COMMIT').catch((error: unknown) => {
      throw isOutage(error) ? new UnknownOutcome(error, result) : error;
    });
    return result;
  } catch (error) {
    // It fails only if the transaction or its connection is already gone.
    await session.execute('ROLLBACK').catch(() => undefined);
    for (const forget of session.onRollback) forget();
    throw error;
  } finally {
    session.onRollback.clear();
  }
}
