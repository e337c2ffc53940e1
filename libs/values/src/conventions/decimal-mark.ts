import { t } from '#messages';
import { DECIMAL_MARKS, type DecimalMark } from '#protocol';
import { isNumberType } from '../casts/type-kinds.js';
import { readNumber } from '../numbers/written-number.js';
import type { Example } from './evidence.js';
import { bothOf, isMostOf, type FileFacts, type SurveyedColumn, type Verdict } from './settled.js';

/** What the file's columns say together. */
export interface FileMarks extends Pick<FileFacts, 'delimiter' | 'isNewTable'> {
  point?: Example;
  comma?: Example;
  /** In a text field, `1,2` may be a list: enough to ask, and not enough to decide. */
  commaInText?: Example;
}

const NAMES: Record<DecimalMark, string> = {
  '.': t('decimalMark.point'),
  ',': t('decimalMark.comma'),
};

export function findFileMarks(
  columns: readonly SurveyedColumn[],
  { delimiter, isNewTable }: FileFacts,
): FileMarks {
  const found: FileMarks = { delimiter, isNewTable };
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
    return matters ? { choice, reason: t('guess.chosen', { choice: NAMES[choice] }) } : { choice };
  }
  if (point && comma) {
    return ask(open ?? comma, t('doubt.marks', bothOf(point, comma)));
  }
  if (comma) return because(',', 'guess.byRow', comma);
  if (point) return open ? because('.', 'guess.byRow', point) : { choice: '.' };
  return open ? settleFromFile(column, open, file) : {};
}

/** Asks about any number that has two readings, whatever the others show. */
export function doubtAnyMark({
  evidence,
  chosen,
}: SurveyedColumn): Verdict<DecimalMark> | undefined {
  const open = evidence.marks.pointOrGroup ?? evidence.marks.commaOrGroup;
  if (!open || chosen?.decimal) return undefined;
  return ask(open, t('doubt.markInFailedRows'));
}

function settleFromFile(
  { type, evidence }: SurveyedColumn,
  open: Example,
  { point, comma, commaInText, delimiter, isNewTable }: FileMarks,
): Verdict<DecimalMark> {
  if (point && comma) {
    return ask(open, t('doubt.otherMarks', bothOf(point, comma)));
  }
  const { pointOrGroup, commaOrGroup } = evidence.marks;
  if (comma && commaOrGroup && type?.kind === 'integer') {
    const reason = t('doubt.wholeNumbers', comma);
    return ask(commaOrGroup, reason);
  }
  if (comma) return because(',', 'guess.byOtherColumn', comma);
  if (point) return because('.', 'guess.byOtherColumn', point);

  if (commaOrGroup && type?.kind !== 'integer') {
    return ask(commaOrGroup, t('doubt.comma'));
  }
  if (!pointOrGroup) return because('.', 'guess.byWholeNumbers', open);
  if (commaInText) {
    return ask(open, t('doubt.commaInText', commaInText));
  }
  if (delimiter === ';') {
    return ask(open, t('doubt.semicolons'));
  }
  const { unmarked, wholeIfGrouped } = evidence;
  if (unmarked && (type?.kind === 'integer' || isNewTable)) {
    return ask(pointOrGroup, t('doubt.besideUnmarked', unmarked));
  }
  if (wholeIfGrouped && type?.kind === 'integer') {
    return ask(wholeIfGrouped, t('doubt.wholeIfGrouped'));
  }
  return {
    choice: '.',
    reason: t('guess.noComma'),
  };
}

function because(
  choice: DecimalMark,
  key: 'guess.byRow' | 'guess.byOtherColumn' | 'guess.byWholeNumbers',
  example: Example,
): Verdict<DecimalMark> {
  return { choice, reason: t(key, { choice: NAMES[choice], ...example }) };
}

function ask({ row, value }: Example, reason: string): Verdict<DecimalMark> {
  const number = readNumber(value);
  const readings = DECIMAL_MARKS.map((choice) => ({
    choice,
    meaning: number?.readings[choice]?.plain ?? t('decimalMark.notANumber'),
  }));
  return { doubt: { convention: 'decimal', row, value, reason, readings } };
}
