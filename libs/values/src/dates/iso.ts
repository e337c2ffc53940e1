import { isOnCalendar } from './calendar.js';

const DATE = /^\d{4}-\d\d-\d\d$/;
const DATE_AND_TIME = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$/;
const ZERO = 48;

/** The quick path for a date that is already canonical. */
export function isIsoDate(text: string): boolean {
  return DATE.test(text) && startsWithRealDay(text);
}

/** The quick path for whole seconds with no offset. */
export function isIsoDateTime(text: string): boolean {
  return DATE_AND_TIME.test(text) && startsWithRealDay(text);
}

function startsWithRealDay(text: string): boolean {
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  return isOnCalendar({ year, month: pairAt(text, 5), day: pairAt(text, 8) });
}

function pairAt(text: string, at: number): number {
  return (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
}
