import { DATE_ORDERS, DECIMAL_MARKS, type Conventions, type ValueType } from '#protocol';
import { findFileOrders, settleDateOrder, type FileOrders } from '../conventions/date-order.js';
import { findFileMarks, settleDecimalMark, type FileMarks } from '../conventions/decimal-mark.js';
import type { ColumnEvidence } from '../conventions/evidence.js';
import { latestYearOf } from '../conventions/settle.js';
import type { FileFacts, Verdict } from '../conventions/settled.js';
import { holdsBooleans } from './boolean-fit.js';
import { proposeDate } from './date-fit.js';
import { proposeNumber } from './number-fit.js';
import { proposeTime } from './time-fit.js';
import type { TypeEvidence } from './type-survey.js';

export interface NewColumn {
  evidence: ColumnEvidence;
  typeEvidence: TypeEvidence;
  chosen?: Conventions;
}

/**
 * The narrowest type of each column that loses nothing. A column in doubt gets a type that holds
 * every reading, so that the doubt is asked; call this again with the answer for a narrower one.
 */
export function proposeTypes(columns: readonly NewColumn[], file: FileFacts): ValueType[] {
  const untyped = columns.map(({ evidence, typeEvidence, chosen }) => ({
    evidence,
    typeEvidence,
    chosen,
  }));
  const orders = findFileOrders(untyped);
  const proposeWith = (marks: FileMarks): ValueType[] =>
    untyped.map((column) => proposeType(column, marks, orders, file));

  // A column's say in the file's decimal mark depends on its type. Which columns are numbers
  // hardly depends on that mark, so a first round finds them, and the second agrees with what
  // `settleConventions` will make of the types.
  const draft = proposeWith({});
  const typed = untyped.map((column, index) => ({ ...column, type: draft[index] }));
  return proposeWith(findFileMarks(typed, { ...file, isNewTable: true }));
}

function proposeType(
  column: NewColumn,
  marks: FileMarks,
  orders: FileOrders,
  file: FileFacts,
): ValueType {
  const { hasValue, longest, number, boolean, time, isJson, isAllCitations, isUuid } =
    column.typeEvidence;
  const text: ValueType = { kind: 'text', maxCharacters: longest };
  if (!hasValue) return text;

  if (number) {
    const verdict = settleDecimalMark(column, marks);
    return proposeNumber(number, openChoices(verdict, DECIMAL_MARKS)) ?? text;
  }
  if (boolean && holdsBooleans(boolean)) return { kind: 'boolean' };
  if (time) return proposeTime(time) ?? text;
  if (isUuid) return { kind: 'uuid' };
  if (isJson && !isAllCitations) return { kind: 'json' };
  return proposeDateColumn(column, orders, file) ?? text;
}

function proposeDateColumn(
  column: NewColumn,
  orders: FileOrders,
  file: FileFacts,
): ValueType | undefined {
  const { date } = column.typeEvidence;
  if (!date) return undefined;
  const latestYear = latestYearOf(column, file);
  const verdict = settleDateOrder(column, orders, latestYear);
  return proposeDate(date, openChoices(verdict, DATE_ORDERS), { ...column.chosen, latestYear });
}

/** What the column may yet be read with. Where nothing depends on it, the first will do. */
function openChoices<Choice extends string>(
  { choice, doubt }: Verdict<Choice>,
  all: readonly Choice[],
): Choice[] {
  if (choice !== undefined) return [choice];
  if (!doubt) return all.slice(0, 1);
  return all.filter((each) => doubt.readings.some((reading) => reading.choice === each));
}
