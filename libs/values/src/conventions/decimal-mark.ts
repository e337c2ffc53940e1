import { DECIMAL_MARKS, type DecimalMark, type ValueType } from '#protocol';
import { readNumber } from '../numbers/written-number.js';
import type { Example } from './evidence.js';
import { cite, isMostOf, type SurveyedColumn, type Verdict } from './settled.js';

/** What the file's columns say together. */
export interface FileMarks {
  point?: Example;
  comma?: Example;
  /** In a text field, `1,2` may be a list: enough to ask, and not enough to decide. */
  commaInText?: Example;
  delimiter?: string;
}

const NAMES: Record<DecimalMark, string> = { '.': 'Decimal point', ',': 'Decimal comma' };

export function isNumberType({ kind }: ValueType): boolean {
  return kind === 'integer' || kind === 'decimal' || kind === 'float';
}

export function findFileMarks(columns: readonly SurveyedColumn[], delimiter?: string): FileMarks {
  const found: FileMarks = { delimiter };
  for (const { type, evidence } of columns) {
    const holdsNumbers = isMostOf(evidence.numbers, evidence);
    if (type ? isNumberType(type) : holdsNumbers) {
      found.point ??= evidence.marks.point;
      found.comma ??= evidence.marks.comma;
    } else if (holdsNumbers) {
      found.commaInText ??= evidence.marks.comma;
    }
  }
  return found;
}

export function settleDecimalMark(column: SurveyedColumn, file: FileMarks): Verdict<DecimalMark> {
  const { point, comma, pointOrGroup, commaOrGroup } = column.evidence.marks;
  const open = pointOrGroup ?? commaOrGroup;

  const choice = column.chosen?.decimal;
  if (choice) {
    const matters = open ?? comma ?? (choice === ',' ? point : undefined);
    return matters ? { choice, reason: `${NAMES[choice]}, as chosen.` } : { choice };
  }
  if (point && comma) {
    return ask(open ?? comma, `The column has both marks: ${cite(point)}, and ${cite(comma)}.`);
  }
  if (comma) return because(',', cite(comma));
  if (point) return open ? because('.', cite(point)) : { choice: '.' };
  return open ? settleFromFile(column, open, file) : {};
}

/** Asks about any number that has two readings, whatever the others show. */
export function doubtAnyMark({
  evidence,
  chosen,
}: SurveyedColumn): Verdict<DecimalMark> | undefined {
  const open = evidence.marks.pointOrGroup ?? evidence.marks.commaOrGroup;
  if (!open || chosen?.decimal) return undefined;
  return ask(open, "Rows that failed can't show which decimal mark their file had.");
}

function settleFromFile(
  { type, evidence }: SurveyedColumn,
  open: Example,
  { point, comma, commaInText, delimiter }: FileMarks,
): Verdict<DecimalMark> {
  if (point && comma) {
    return ask(open, `Other columns have both marks: ${cite(point)}, and ${cite(comma)}.`);
  }
  const { pointOrGroup, commaOrGroup } = evidence.marks;
  if (comma && commaOrGroup && type?.kind === 'integer') {
    const reason = `The field holds whole numbers, but ${cite(comma)} in another column.`;
    return ask(commaOrGroup, reason);
  }
  if (comma) return because(',', `${cite(comma)} in another column`);
  if (point) return because('.', `${cite(point)} in another column`);

  if (commaOrGroup && type?.kind !== 'integer') {
    return ask(commaOrGroup, 'No number in the file shows whether a comma is its decimal mark.');
  }
  if (!pointOrGroup) return because('.', `${cite(open)} in a field of whole numbers`);
  if (commaInText) {
    return ask(open, `The file may have decimal commas: ${cite(commaInText)} in another column.`);
  }
  if (delimiter === ';') {
    return ask(open, 'Semicolons often go with decimal commas, and no number shows which it is.');
  }
  return because('.', 'no number in the file has a decimal comma');
}

function because(choice: DecimalMark, cause: string): Verdict<DecimalMark> {
  return { choice, reason: `${NAMES[choice]}, since ${cause}.` };
}

function ask({ row, value }: Example, reason: string): Verdict<DecimalMark> {
  const number = readNumber(value);
  const readings = DECIMAL_MARKS.map((choice) => ({
    choice,
    meaning: number?.readings[choice]?.plain ?? 'not a number',
  }));
  return { doubt: { convention: 'decimal', row, value, reason, readings } };
}
