import { withPlainSigns } from '../common/spelling.js';
import { SECONDS_IN_DAY } from './calendar.js';
import { looksLikeRange, readClock, type Clock } from './written-clock.js';
import { readDay, readNumericDay, type WrittenDay } from './written-day.js';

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
const ISO_START = /^\d{4}-\d\d-\d\d/;
const DOTTED_CLOCK = /^(\d{1,4}[-/.]\d\d?[-/.]\d{1,4},? )(\d\d?(?:\.\d\d){1,2})$/;
const COMPACT = /^(\d{8})[T ]?(\d\d)(\d\d)(\d\d)(?!\d)/;
/** As `date` and C print it: `Mon Mar 25 14:30:00 UTC 2024`. */
const YEAR_AFTER_CLOCK = /^(\p{L}+ \p{L}+ +\d\d?) (\d\d:\d\d:\d\d(?: \S+)?) (\d{4})$/u;

export function readMoment(written: string): WrittenMoment | undefined {
  if (written.length > LONGEST_DATE) return undefined;
  const bare = readNumericDay(written);
  if (bare) return { day: bare, clock: MIDNIGHT };

  const text = withUsualClock(withPlainSigns(written));
  const gap = CLOCK_START.exec(text);
  const day = readDay(gap ? text.slice(0, gap.index).replace(BEFORE_CLOCK, '') : text);
  if (!day) return undefined;
  if (!gap) return { day, clock: MIDNIGHT };

  const clockText = text.slice(gap.index + gap[0].length);
  if (looksLikeRange(clockText) && !ISO_START.test(text)) return undefined;
  const clock = readClock(clockText);
  return clock && isTimeOfDay(clock) ? { day, clock } : undefined;
}

/** Puts the clock last, with colons. */
function withUsualClock(text: string): string {
  if (text.includes(':')) return text.replace(YEAR_AFTER_CLOCK, '$1 $3 $2');
  const dotted = DOTTED_CLOCK.exec(text);
  if (!dotted) return text.replace(COMPACT, '$1 $2:$3:$4');
  const [, date = '', clock = ''] = dotted;
  return date + clock.replaceAll('.', ':');
}

/** 24:00 is the end of the day. */
function isTimeOfDay({ seconds, fraction }: Clock): boolean {
  return seconds < SECONDS_IN_DAY || (seconds === SECONDS_IN_DAY && fraction === '');
}
