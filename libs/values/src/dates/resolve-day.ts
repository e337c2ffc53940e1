import type { Conventions, DateOrder } from '#protocol';
import { reject, type Rejection } from '../common/rejection.js';
import { isOnCalendar, type Day } from './calendar.js';
import { fullYear, ordersOf, readsDifferently, type WrittenDay } from './written-day.js';

export const NOT_ON_CALENDAR = reject('invalid_date', 'value.noSuchDay');
const ORDER_UNKNOWN = reject('invalid_date', 'value.ambiguousDate');
const CENTURY_UNKNOWN = reject('invalid_date', 'value.ambiguousCentury');
const OTHER_ORDER: Record<DateOrder, Rejection> = {
  dmy: reject('invalid_date', 'value.needsDayFirst'),
  mdy: reject('invalid_date', 'value.needsMonthFirst'),
  ymd: reject('invalid_date', 'value.needsYearFirst'),
};

/** The day that a written date means under its column's conventions. */
export function resolveDay(written: WrittenDay, conventions: Conventions): Day | Rejection {
  const { latestYear, dateOrder = impliedOrder(written) } = conventions;
  let day = dateOrder && written.readings[dateOrder];
  if (!day) {
    if (ordersOf(written).length === 0) return NOT_ON_CALENDAR;
    return dateOrder ? OTHER_ORDER[dateOrder] : ORDER_UNKNOWN;
  }
  if (written.hasShortYear) {
    if (latestYear === undefined) return CENTURY_UNKNOWN;
    day = { ...day, year: fullYear(day.year, latestYear) };
  }
  return isOnCalendar(day) ? day : NOT_ON_CALENDAR;
}

/** The order that a date shows by itself, in a column that has none settled. */
function impliedOrder(written: WrittenDay): DateOrder | undefined {
  const { separator, readings } = written;
  if (separator === undefined || (separator === '.' && readings.dmy)) return 'dmy';
  const [first, ...others] = ordersOf(written);
  return first && others.some((other) => readsDifferently(written, first, other))
    ? undefined
    : first;
}
