import { DATE_ORDERS, type DateOrder } from '#protocol';
import { foldWord } from '../common/spelling.js';
import type { Day } from './calendar.js';
import { isFiller, isWeekday, monthNumber } from './date-words.js';

/** A date's parts before its column's conventions apply. It may not be on the calendar. */
export interface WrittenDay {
  /** Its parts in each order that puts a month and a day where there could be one. */
  readings: Record<DateOrder, Day | undefined>;
  /** What divides its numbers, if it has only those and no full year comes first. */
  separator?: string;
  hasShortYear: boolean;
}

const YEAR_FIRST = /^(\d{4})([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?$/;
const COMPACT = /^([12]\d{3})()(\d\d)(\d\d)$/;
const EAST_ASIAN = /^(\d{4}) ?([年년]) ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]$/;
const ORDER_UNKNOWN = /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4}|\d\d?)\.?$/;
const FIRST_WORD = /^(\p{L}+)(?:-feira)?[., ]+/u;
const WORDS_AND_NUMBERS = /^[\p{L}\d,./ °-]+$/u;
const YEAR_APOSTROPHE = /'(?=\d\d$)/;
const TOKEN = /\p{L}+|\d+/gu;

export function readDay(text: string): WrittenDay | undefined {
  const numeric = readNumericDay(text);
  if (numeric) return numeric;

  const folded = foldWord(text);
  const [prefix = '', firstWord = ''] = FIRST_WORD.exec(folded) ?? [];
  if (!isWeekday(firstWord)) return readNamedDay(folded);
  // `mar` is both a Tuesday and March.
  const rest = folded.slice(prefix.length);
  return readNumericDay(rest) ?? readNamedDay(rest) ?? readNamedDay(folded);
}

export function ordersOf({ readings }: WrittenDay): DateOrder[] {
  return DATE_ORDERS.filter((order) => readings[order] !== undefined);
}

/** Whether both orders make sense of the date, and make different days of it. */
export function readsDifferently(
  { readings }: WrittenDay,
  one: DateOrder,
  other: DateOrder,
): boolean {
  const [a, b] = [readings[one], readings[other]];
  return !!a && !!b && (a.day !== b.day || a.month !== b.month || a.year !== b.year);
}

/** The latest year that ends in these two digits and is not after `latestYear`. */
export function fullYear(shortYear: number, latestYear: number): number {
  return shortYear + Math.floor((latestYear - shortYear) / 100) * 100;
}

export function readNumericDay(text: string): WrittenDay | undefined {
  const open = ORDER_UNKNOWN.exec(text);
  if (open) {
    const [, first = '', separator, second = '', third = ''] = open;
    const isYearLast = third.length > 1;
    const mayBeYearFirst = first.length === 2 && third.length <= 2;
    if (!isYearLast && !mayBeYearFirst) return undefined;
    const readings = {
      dmy: isYearLast ? possibleDay(third, second, first) : undefined,
      mdy: isYearLast ? possibleDay(third, first, second) : undefined,
      ymd: mayBeYearFirst ? possibleDay(first, second, third) : undefined,
    };
    return { readings, separator, hasShortYear: third.length <= 2 };
  }

  const fixed = YEAR_FIRST.exec(text) ?? COMPACT.exec(text) ?? EAST_ASIAN.exec(text);
  if (!fixed) return undefined;
  const [, year = '', , month = '', day = ''] = fixed;
  return inEveryOrder(year, Number(month), day);
}

function readNamedDay(written: string): WrittenDay | undefined {
  const text = written.replace(YEAR_APOSTROPHE, ' ');
  if (!WORDS_AND_NUMBERS.test(text)) return undefined;
  const tokens = (text.match(TOKEN) ?? []).filter((token) => !isFiller(token));
  const [first = '', second = '', third = ''] = tokens;
  if (tokens.length !== 3) return undefined;

  const leadingMonth = monthNumber(first);
  if (leadingMonth) return inEveryOrder(third, leadingMonth, second);
  const month = monthNumber(second);
  if (!month) return undefined;

  const dayFirst = inEveryOrder(third, month, first);
  const yearFirst = inEveryOrder(first, month, third);
  if (!dayFirst || !yearFirst) return dayFirst ?? yearFirst;
  return { readings: { ...dayFirst.readings, ymd: yearFirst.readings.ymd }, hasShortYear: true };
}

function inEveryOrder(year: string, month: number, day: string): WrittenDay | undefined {
  if (!/^(?:\d\d){1,2}$/.test(year) || !/^\d\d?$/.test(day)) return undefined;
  const parts = { year: Number(year), month, day: Number(day) };
  return { readings: { dmy: parts, mdy: parts, ymd: parts }, hasShortYear: year.length === 2 };
}

/** Looser than the calendar, or a mistaken 30/02/24 would prove that the year comes first. */
function possibleDay(year: string, month: string, day: string): Day | undefined {
  const parts = { year: Number(year), month: Number(month), day: Number(day) };
  const isPossible = parts.month >= 1 && parts.month <= 12 && parts.day >= 1 && parts.day <= 31;
  return isPossible ? parts : undefined;
}
