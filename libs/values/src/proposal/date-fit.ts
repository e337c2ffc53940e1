import { DATE_ORDERS, type Conventions, type DateOrder, type ValueType } from '#protocol';
import { isOnCalendar, LAST_YEAR, SECONDS_IN_DAY } from '../dates/calendar.js';
import { resolveDay } from '../dates/resolve-day.js';
import { fullYear } from '../dates/written-day.js';
import { readMoment } from '../dates/written-moment.js';

export interface DateFit {
  /** The orders in which every cell is on the calendar. */
  orders: DateOrder[];
  hasTime: boolean;
  fractionDigits: number;
  /** Whether some cell has no offset, is in UTC, or has another offset. */
  hasBare: boolean;
  hasUtc: boolean;
  hasOffset: boolean;
  /** A time with an offset in the first or last year, which a conversion may take off the calendar. */
  isNearEdge: boolean;
  /** 29/02/00 is a date in 2000 and not in 1900. */
  hasCenturyLeapDay: boolean;
}

export const MOST_FRACTION_DIGITS = 6;
/** With this, every two-digit year that can be a leap year is one. */
const LENIENT_LATEST_YEAR = 2099;
const COMPACT = /^\d+$/;
const VERSION = /^(?!\d\d\.\d\d\.\d\d$)\d\d?\.\d\d?\.\d\d?$/;

export function emptyDateFit(): DateFit {
  return {
    orders: [...DATE_ORDERS],
    hasTime: false,
    fractionDigits: 0,
    hasBare: false,
    hasUtc: false,
    hasOffset: false,
    isNearEdge: false,
    hasCenturyLeapDay: false,
  };
}

/** Gives false once no date column could keep every cell. */
export function addDate(fit: DateFit, text: string): boolean {
  const moment = readMoment(text);
  if (!moment || isLikelierSomethingElse(text, moment.day.separator)) return false;
  const { seconds, fraction, offset } = moment.clock;

  fit.orders = fit.orders.filter((dateOrder) => {
    const day = resolveDay(moment.day, { dateOrder, latestYear: LENIENT_LATEST_YEAR });
    if ('code' in day) return false;
    fit.isNearEdge ||= offset !== undefined && (day.year === 1 || day.year === LAST_YEAR);
    fit.hasCenturyLeapDay ||=
      moment.day.hasShortYear && day.year === 2000 && day.month === 2 && day.day === 29;
    return seconds < SECONDS_IN_DAY || day.year < LAST_YEAR;
  });
  fit.hasTime ||= seconds > 0 || fraction !== '' || offset !== undefined;
  fit.fractionDigits = Math.max(fit.fractionDigits, fraction.length);
  fit.hasBare ||= offset === undefined;
  fit.hasUtc ||= offset === 0;
  fit.hasOffset ||= offset !== undefined && offset !== 0;
  return fit.orders.length > 0 && fit.fractionDigits <= MOST_FRACTION_DIGITS;
}

/** `orders` are those that the column may be read in. */
export function proposeDate(
  fit: DateFit,
  orders: readonly DateOrder[],
  { latestYear, timeZone }: Conventions & { latestYear: number },
): ValueType | undefined {
  if (!orders.every((order) => fit.orders.includes(order))) return undefined;
  const leapDay = { year: fullYear(0, latestYear), month: 2, day: 29 };
  if (fit.hasCenturyLeapDay && !isOnCalendar(leapDay)) return undefined;

  // Choosing a zone is asking for offsets to be converted. Otherwise only a column that is all in
  // UTC, or all without offsets, loses nothing.
  const dropsOffsets = fit.hasOffset || (fit.hasUtc && fit.hasBare);
  if (timeZone === undefined ? dropsOffsets : fit.isNearEdge) return undefined;
  return fit.hasTime ? { kind: 'datetime', fractionDigits: fit.fractionDigits } : { kind: 'date' };
}

/** Bare digits are an id, `10 11 12` is a list, and `1.2.10` is a version. */
function isLikelierSomethingElse(text: string, separator: string | undefined): boolean {
  return COMPACT.test(text) || separator === ' ' || VERSION.test(text);
}
