import { t } from '#messages';
import type { Conventions } from '#protocol';
import { isDateType, isNumberType } from '../casts/type-kinds.js';
import { doubtAnyOrder, findFileOrders, settleDateOrder, type FileOrders } from './date-order.js';
import { doubtAnyMark, findFileMarks, settleDecimalMark } from './decimal-mark.js';
import { settleNulls } from './nulls.js';
import type { FileFacts, Settled, SurveyedColumn, Verdict } from './settled.js';

/** Due dates and expiry dates lie ahead, but seldom further than this. */
const MOST_YEARS_AHEAD = 20;

/** Decides how each column is read, from its own evidence, the file's, and what was chosen. */
export function settleConventions(columns: readonly SurveyedColumn[], file: FileFacts): Settled[] {
  const marks = findFileMarks(columns, file);
  const orders = findFileOrders(columns);
  const nulls = settleNulls(columns, file);

  return columns.map((column) => {
    const { type, chosen } = column;
    const settled: Settled = { conventions: alwaysChosen(chosen), guesses: [] };
    if (type && nulls.length > 0) settled.conventions.nulls = nulls;
    if (type && isNumberType(type)) {
      const doubt = file.isFailedRows ? doubtAnyMark(column) : undefined;
      record(settled, 'decimal', doubt ?? settleDecimalMark(column, marks));
    }
    if (type && isDateType(type)) {
      settleDates(settled, column, orders, file);
    }
    return settled;
  });
}

export function latestYearOf({ chosen }: SurveyedColumn, { thisYear }: FileFacts): number {
  return chosen?.latestYear ?? thisYear + MOST_YEARS_AHEAD;
}

function settleDates(
  settled: Settled,
  column: SurveyedColumn,
  orders: FileOrders,
  file: FileFacts,
): void {
  if (column.chosen?.serialDates && file.epoch === 1904) settled.conventions.epoch = file.epoch;
  const latestYear = latestYearOf(column, file);
  const doubt = file.isFailedRows ? doubtAnyOrder(column, latestYear) : undefined;
  record(settled, 'dateOrder', doubt ?? settleDateOrder(column, orders, latestYear));

  const { shortYear } = column.evidence.dates;
  if (!shortYear) {
    record(settled, 'latestYear', { choice: column.chosen?.latestYear });
    return;
  }
  const reason = t('guess.century', { first: latestYear - 99, latestYear, ...shortYear });
  record(settled, 'latestYear', { choice: latestYear, reason });
}

function record<Name extends 'dateOrder' | 'decimal' | 'latestYear'>(
  settled: Settled,
  convention: Name,
  { choice, reason, doubt }: Verdict<Conventions[Name]>,
): void {
  if (choice !== undefined) settled.conventions[convention] = choice;
  if (reason !== undefined) settled.guesses.push({ convention, reason });
  if (doubt) settled.doubt = doubt;
}

/** The conventions that are never guessed. */
function alwaysChosen({ timeZone, round, serialDates }: Conventions = {}): Conventions {
  const conventions: Conventions = {};
  if (timeZone !== undefined) conventions.timeZone = timeZone;
  if (round !== undefined) conventions.round = round;
  if (serialDates !== undefined) conventions.serialDates = serialDates;
  return conventions;
}
