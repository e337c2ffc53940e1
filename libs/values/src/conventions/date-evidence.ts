import { DATE_ORDERS } from '#protocol';
import { readsDifferently, type WrittenDay } from '../dates/written-day.js';
import type { DateEvidence, Example } from './evidence.js';

export function noteDate(found: DateEvidence, day: WrittenDay, example: Example): void {
  const { readings, separator, hasShortYear } = day;
  const { dmy, mdy, ymd } = readings;
  if (!dmy && !mdy && !ymd) return;
  if (hasShortYear) found.shortYear ??= example;
  if (separator === undefined) return;

  found.count++;
  if (!dmy && !mdy) found.yearFirstCount++;
  if (!found.separators.includes(separator)) found.separators += separator;
  for (const order of DATE_ORDERS) {
    if (!readings[order]) found.against[order] ??= example;
  }

  if (!found.swappable && readsDifferently(day, 'dmy', 'mdy')) found.swappable = example;
  if (!ymd) return;
  if (readsDifferently(day, 'ymd', 'dmy') || readsDifferently(day, 'ymd', 'mdy')) {
    found.reversible ??= example;
  }
  found.ends ??= { first: [ymd.year, ymd.year], last: [ymd.day, ymd.day] };
  widen(found.ends.first, ymd.year);
  widen(found.ends.last, ymd.day);
}

function widen(range: [number, number], number: number): void {
  range[0] = Math.min(range[0], number);
  range[1] = Math.max(range[1], number);
}
