import { withoutTrailingZeros } from '../common/digits.js';
import { isOnCalendar } from './calendar.js';

const DATE = /^\d{4}-\d\d-\d\d$/;
const DATE_AND_TIME = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?Z?$/;
const DATE_END = '2024-03-25'.length;
const SECONDS_END = '2024-03-25 14:30:00'.length;
const ZERO = 48;

/** The quick path for a date that is already canonical. */
export function isIsoDate(text: string): boolean {
  return DATE.test(text) && startsWithRealDay(text);
}

/** The quick path for a time that needs no rounding. `Z` is passed over only if `takesUtc`. */
export function plainIsoDateTime(
  text: string,
  fractionDigits: number,
  takesUtc: boolean,
): string | undefined {
  if (!DATE_AND_TIME.test(text) || !startsWithRealDay(text)) return undefined;
  const isUtc = text.endsWith('Z');
  if (isUtc && !takesUtc) return undefined;

  const fraction = withoutTrailingZeros(text.slice(SECONDS_END + 1, isUtc ? -1 : undefined));
  if (fraction.length > fractionDigits) return undefined;
  const end = fraction === '' ? SECONDS_END : SECONDS_END + 1 + fraction.length;
  return `${text.slice(0, DATE_END)} ${text.slice(DATE_END + 1, end)}`;
}

function startsWithRealDay(text: string): boolean {
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  return isOnCalendar({ year, month: pairAt(text, 5), day: pairAt(text, 8) });
}

function pairAt(text: string, at: number): number {
  return (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
}
