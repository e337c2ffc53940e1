import { hasErrorCode } from '#protocol';

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 1000;

/** The server did nothing with such a request, so any may be sent again. */
export function isTurnedAway(error: unknown): boolean {
  return hasErrorCode(error, 'server_busy', 'rate_limited');
}

/** Sends until the server has room, with growing pauses. */
export async function whenAdmitted<Result>(send: () => Promise<Result>): Promise<Result> {
  for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(LONGEST_PAUSE_MS, pauseMs * 2)) {
    try {
      return await send();
    } catch (error) {
      if (!isTurnedAway(error)) throw error;
    }
    // Spread out, so that those who were turned away together don't come back together.
    await new Promise((resolve) => setTimeout(resolve, pauseMs * (0.5 + Math.random())));
  }
}
