import { t } from '#messages';
import { hasErrorCode, type ErrorCode, type RowgateError } from '#protocol';

/** Long enough for a deploy or a restart of the database. */
export const DEFAULT_RECONNECT_MS = 120_000;
const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 3000;

/** The faults that pass by themselves, with what to tell a person meanwhile. */
const WAITS: Partial<Record<ErrorCode, string>> = {
  disconnected: t('waiting.server'),
  server_stopping: t('waiting.restart'),
  database_unavailable: t('waiting.database'),
};

/** Hears a sentence on what is being waited for, with the fault, and nothing once the wait is over. */
export type OnWaiting = (what: string | undefined, cause?: RowgateError) => void;

export interface RetryPolicy {
  timeoutMs: number;
  onWaiting?: OnWaiting;
  /** May end early, when there is reason to try at once. */
  pause: (ms: number) => Promise<unknown>;
  /** Whether waiting has become pointless. */
  hasGivenUp?: () => boolean;
}

export function isPassing(error: unknown): error is RowgateError {
  return hasErrorCode(error, ...(Object.keys(WAITS) as ErrorCode[]));
}

/**
 * Runs `work` again after each passing fault, with back-off, until `timeoutMs` have gone by since the
 * first. Work that calls `progressed` gets all that time anew. Merely being let in again does not.
 */
export async function retrying<Result>(
  { timeoutMs, onWaiting, pause, hasGivenUp }: RetryPolicy,
  work: (progressed: () => void) => Promise<Result>,
): Promise<Result> {
  let wait: { deadline: number; pauseMs: number; what?: string } | undefined;
  const progressed = (): void => {
    if (wait?.what !== undefined) onWaiting?.(undefined);
    wait = undefined;
  };

  try {
    for (;;) {
      try {
        return await work(progressed);
      } catch (error) {
        if (!isPassing(error) || hasGivenUp?.()) throw error;
        wait ??= { deadline: performance.now() + timeoutMs, pauseMs: FIRST_PAUSE_MS };
        const { deadline, pauseMs, what } = wait;
        const leftMs = deadline - performance.now();
        if (leftMs <= 0) throw error;
        wait = {
          deadline,
          pauseMs: Math.min(2 * pauseMs, LONGEST_PAUSE_MS),
          what: WAITS[error.code],
        };
        if (wait.what !== what) onWaiting?.(wait.what, error);
        // Clients that lost a server together must not all come back at the same moment.
        await pause(Math.min(leftMs, pauseMs * (0.5 + Math.random() / 2)));
      }
    }
  } finally {
    progressed();
  }
}
