const MINUTE = 60;
const HOUR = 60 * MINUTE;
/** Soon at first, for a hiccup, and then long enough to outlast a night's outage. */
const PAUSES_SECONDS = [
  2,
  10,
  MINUTE,
  5 * MINUTE,
  30 * MINUTE,
  2 * HOUR,
  5 * HOUR,
  8 * HOUR,
  8 * HOUR,
];
/** Keeps the messages of one outage from all coming back at once. */
const JITTER = 0.25;

/** How many milliseconds to wait after this many attempts. Gives nothing when it is time to give up. */
export function pauseAfter(attempts: number): number | undefined {
  const seconds = PAUSES_SECONDS[attempts - 1];
  if (seconds === undefined) return undefined;
  return Math.round(seconds * 1000 * (1 + JITTER * (2 * Math.random() - 1)));
}
