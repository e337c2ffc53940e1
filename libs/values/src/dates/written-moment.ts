import { withPlainSigns } from '../spelling.js';
import { SECONDS_IN_DAY } from './calendar.js';
import { readClock, type Clock } from './written-clock.js';
import { readDay, type WrittenDay } from './written-day.js';

/** A date with its time of day, which is midnight if none was written. */
export interface WrittenMoment {
  day: WrittenDay;
  clock: Clock;
}

/** Room for a weekday, a month and a zone's name in full. It also bounds every pattern's work. */
export const LONGEST_DATE = 120;

const MIDNIGHT: Clock = { seconds: 0, fraction: '' };
const CLOCK_START = /(?:T|[ ,_] *)(?=\d\d?(?::\d\d| ?h(?:\b|\d)| ?[ap]\.? ?m\b))/i;
const BEFORE_CLOCK = /(?:,? (?:at|um|om|à|às|a las|a la|alle|ore|alle ore|-)|,)$/i;
const COMPACT = /^(\d{8})[T ]?(\d\d)(\d\d)(\d\d)(?!\d)/;
/** As `date` and C print it: `Mon Mar 25 14:30:00 UTC 2024`. */
const YEAR_AFTER_CLOCK = /^(\p{L}+ \p{L}+ +\d\d?) (\d\d:\d\d:\d\d(?: \S+)?) (\d{4})$/u;

export function readMoment(written: string): WrittenMoment | undefined {
  if (written.length > LONGEST_DATE) return undefined;
  const text = withPlainSigns(written)
    .replace(COMPACT, '$1 $2:$3:$4')
    .replace(YEAR_AFTER_CLOCK, '$1 $3 $2');

  const gap = CLOCK_START.exec(text);
  const day = readDay(gap ? text.slice(0, gap.index).replace(BEFORE_CLOCK, '') : text);
  if (!day) return undefined;
  const clock = gap ? readClock(text.slice(gap.index + gap[0].length)) : MIDNIGHT;
  return clock && isTimeOfDay(clock) ? { day, clock } : undefined;
}

/** 24:00 is the end of the day. */
function isTimeOfDay({ seconds, fraction }: Clock): boolean {
  return seconds < SECONDS_IN_DAY || (seconds === SECONDS_IN_DAY && fraction === '');
}
