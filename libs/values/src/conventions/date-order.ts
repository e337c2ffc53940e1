import { LOCALE, t } from '#messages';
import { DATE_ORDERS, type DateOrder } from '#protocol';
import { resolveDay } from '../dates/resolve-day.js';
import { readMoment } from '../dates/written-moment.js';
import { isDateType } from '../casts/type-kinds.js';
import type { DateEvidence, Example } from './evidence.js';
import { bothOf, isMostOf, type SurveyedColumn, type Verdict } from './settled.js';

/** A date that proves each order, from any column of dates. */
export type FileOrders = Partial<Record<'dmy' | 'mdy', Example>>;

interface Question {
  example: Example;
  orders: DateOrder[];
  reason: string;
}

const NAMES: Record<DateOrder, string> = {
  dmy: t('dateOrder.dayFirst'),
  mdy: t('dateOrder.monthFirst'),
  ymd: t('dateOrder.yearFirst'),
};

const DOTS: Verdict<DateOrder> = {
  choice: 'dmy',
  reason: t('guess.dots'),
};

export function findFileOrders(columns: readonly SurveyedColumn[]): FileOrders {
  const found: FileOrders = {};
  for (const { type, evidence } of columns) {
    const { count, yearFirstCount, separators, against } = evidence.dates;
    // Dotted dates are day first wherever they are, which says nothing of the others.
    if (!isMostOf(count, evidence) || yearFirstCount > 0 || separators === '.') continue;
    // Outside a date field, 20-11-45 may be a bank's sort code.
    const isDateField = isDateType(type);
    if (mayBeYearFirst(evidence.dates) || (evidence.dates.shortYear && !isDateField)) continue;
    found.dmy ??= against.mdy;
    found.mdy ??= against.dmy;
  }
  return found;
}

export function settleDateOrder(
  { evidence: { dates }, chosen }: SurveyedColumn,
  file: FileOrders,
  latestYear: number,
): Verdict<DateOrder> {
  const choice = chosen?.dateOrder;
  if (choice) {
    const { against, swappable, reversible } = dates;
    const matters = swappable ?? reversible ?? against.dmy ?? against.mdy ?? against[choice];
    return matters ? { choice, reason: t('guess.chosen', { choice: NAMES[choice] }) } : { choice };
  }

  const outcome = weigh(dates, file);
  return 'orders' in outcome ? ask(outcome, latestYear) : outcome;
}

/** Asks about any date whose day and month could be swapped, whatever the others show. */
export function doubtAnyOrder(
  { evidence, chosen }: SurveyedColumn,
  latestYear: number,
): Verdict<DateOrder> | undefined {
  const { swappable, separators } = evidence.dates;
  if (!swappable || chosen?.dateOrder) return undefined;
  if (separators === '.') return DOTS;
  const reason = t('doubt.orderInFailedRows');
  return ask({ example: swappable, orders: ['dmy', 'mdy'], reason }, latestYear);
}

function ask({ example, orders, reason }: Question, latestYear: number): Verdict<DateOrder> {
  const readings = orders.map((dateOrder) => ({
    choice: dateOrder,
    meaning: describeDay(example.value, dateOrder, latestYear),
  }));
  return { doubt: { convention: 'dateOrder', ...example, reason, readings } };
}

/** A written date in words: "4 March 2024". */
function describeDay(text: string, dateOrder: DateOrder, latestYear: number): string {
  const moment = readMoment(text);
  const day = moment && resolveDay(moment.day, { dateOrder, latestYear });
  if (!day || 'code' in day) return t('dateOrder.notADate');
  return t('doubt.day', { day: day.day, month: monthName(day.month), year: day.year });
}

function monthName(month: number): string {
  return new Date(Date.UTC(2000, month - 1)).toLocaleString(LOCALE, {
    month: 'long',
    timeZone: 'UTC',
  });
}

function weigh(dates: DateEvidence, file: FileOrders): Verdict<DateOrder> | Question {
  const { against, swappable, reversible } = dates;
  const possible = DATE_ORDERS.filter((order) => !against[order]);
  if (against.dmy && against.mdy) return weighConflict(dates, against.dmy, against.mdy);
  if (reversible && mayBeYearFirst(dates)) {
    const example = swappable ?? reversible;
    return {
      example,
      orders: possible,
      reason: t('doubt.yearPosition'),
    };
  }
  if (against.mdy) return because('dmy', 'guess.byRow', against.mdy);
  if (against.dmy) return because('mdy', 'guess.byRow', against.dmy);
  if (!swappable)
    return reversible
      ? {
          choice: 'dmy',
          reason: t('guess.sameDayAndMonth'),
        }
      : {};
  if (dates.separators === '.') return DOTS;
  if (file.dmy && !file.mdy) return because('dmy', 'guess.byOtherColumn', file.dmy);
  if (file.mdy && !file.dmy) return because('mdy', 'guess.byOtherColumn', file.mdy);
  const reason =
    file.dmy && file.mdy
      ? t('doubt.otherOrders', bothOf(file.dmy, file.mdy))
      : t('doubt.dayOrMonth');
  return { example: swappable, orders: ['dmy', 'mdy'], reason };
}

/** For a column in which neither the day nor the month can always be first. */
function weighConflict(
  { against, swappable, reversible, count, yearFirstCount }: DateEvidence,
  notDayFirst: Example,
  notMonthFirst: Example,
): Verdict<DateOrder> | Question {
  const later = notDayFirst.row > notMonthFirst.row ? notDayFirst : notMonthFirst;
  // One mistyped day, as in 32/01/24, must not turn a whole column round.
  if (!against.ymd && yearFirstCount * 2 > count) return because('ymd', 'guess.byRow', later);

  const orders: DateOrder[] = yearFirstCount > 0 ? [...DATE_ORDERS] : ['dmy', 'mdy'];
  const example = swappable ?? reversible ?? later;
  const witnesses = [notMonthFirst, notDayFirst, against.ymd ?? example];
  const other = witnesses.find(
    ({ row, value }) => row !== notMonthFirst.row || value !== notMonthFirst.value,
  );
  const reason = other
    ? t('doubt.orders', bothOf(notMonthFirst, other))
    : t('doubt.noOrder', notMonthFirst);
  return { example, orders, reason };
}

/**
 * Nearly every date like 25/03/24 could begin with its year, and few do. It is taken seriously
 * where the first numbers vary less than the last, as years do, or no more and with dashes.
 */
function mayBeYearFirst({ against, ends, separators }: DateEvidence): boolean {
  if (against.ymd || !ends || separators === '.') return false;
  const firstSpread = ends.first[1] - ends.first[0];
  const lastSpread = ends.last[1] - ends.last[0];
  return firstSpread < lastSpread || (firstSpread === lastSpread && separators.includes('-'));
}

function because(
  choice: DateOrder,
  key: 'guess.byRow' | 'guess.byOtherColumn',
  example: Example,
): Verdict<DateOrder> {
  return { choice, reason: t(key, { choice: NAMES[choice], ...example }) };
}
