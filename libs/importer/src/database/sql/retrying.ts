import { setTimeout as sleep } from 'node:timers/promises';
import { DatabaseError, RestartTransaction, UnknownOutcome } from '../../common/database-error.js';
import type { RetryCause } from '../database.js';

/** Work gives way to others this often, and for at least this long, before it stops. */
const MOST_CONFLICTS = 30;
const CONFLICT_TIMEOUT_MS = 150_000;
/** Enough for a dropped connection. An outage is the caller's to wait out, who can say so. */
const MOST_RECONNECTIONS = 3;
/** Enough to get through a pool whose connections all lead to the wrong server. */
const MOST_RENEWALS = 10;

const FIRST_PAUSE_MS = 10;
const LONGEST_PAUSE_MS = 1000;

export interface RetryRules {
  /** Gives a cause if the error only means that other work was in the way. */
  conflictOf: (error: DatabaseError) => RetryCause | undefined;
  /** Whether an error that is no outage may yet be gone on another connection. */
  needsNewConnection?: (error: DatabaseError) => boolean;
  timeoutMs?: number;
  onRetry: (cause: RetryCause) => void;
}

/** Runs `attempt` again after each fault that is sure to have left nothing of it behind. */
export async function retrying<Result>(
  { conflictOf, needsNewConnection, timeoutMs = CONFLICT_TIMEOUT_MS, onRetry }: RetryRules,
  attempt: () => Promise<Result>,
): Promise<Result> {
  const patientUntil = performance.now() + timeoutMs;
  let [conflicts, reconnections] = [0, 0];

  function causeToRetry(error: DatabaseError): RetryCause | undefined {
    // Whoever has waited for a timeout already should now be told.
    if (error instanceof UnknownOutcome || error.code === 'ETIMEDOUT') return undefined;
    if (error.isOutage) return ++reconnections > MOST_RECONNECTIONS ? undefined : 'connection';
    if (needsNewConnection?.(error))
      return ++reconnections > MOST_RENEWALS ? undefined : 'connection';
    const isHopeless = ++conflicts > MOST_CONFLICTS && performance.now() > patientUntil;
    return isHopeless ? undefined : conflictOf(error);
  }

  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (error instanceof RestartTransaction) continue;
      const cause = error instanceof DatabaseError ? causeToRetry(error) : undefined;
      if (!cause) throw error;
      onRetry(cause);
      const pause = FIRST_PAUSE_MS * 2 ** (conflicts + reconnections);
      await sleep(Math.random() * Math.min(LONGEST_PAUSE_MS, pause));
    }
  }
}
