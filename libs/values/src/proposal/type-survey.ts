import type { Cell } from '#protocol';
import { countDecimals } from '../common/digits.js';
import { isPlaceholder, textOf } from '../common/spelling.js';
import { parseJson, parseUuid } from '../common/words.js';
import { createTimeParser } from '../dates/time-cast.js';
import { addBoolean, emptyBooleanFit, type BooleanFit } from './boolean-fit.js';
import { addDate, emptyDateFit, MOST_FRACTION_DIGITS, type DateFit } from './date-fit.js';
import { addNumber, emptyNumberFit, type NumberFit } from './number-fit.js';

/** The types that could still hold a column. One that can't is null or false. Plain JSON. */
export interface TypeEvidence {
  /** Whether any cell is more than a blank, `NA` or the like. */
  hasValue: boolean;
  /** In code points. */
  longest: number;
  number: NumberFit | null;
  date: DateFit | null;
  boolean: BooleanFit | null;
  timeFractionDigits: number | null;
  isJson: boolean;
  isUuid: boolean;
}

/** With a colon and no offset: `12h` may be anything, and an offset would be dropped. */
const BARE_TIME = /^-?\d+:[\d:.,]+(?:\s?[ap]\.?\s?m\.?)?$|^\d\d?\s?[ap]m$/i;
const parseTime = createTimeParser({ kind: 'time', fractionDigits: MOST_FRACTION_DIGITS }, {});

/** Sees every cell of one column of a file that is to become a new table. */
export class TypeSurvey {
  private readonly found: TypeEvidence = {
    hasValue: false,
    longest: 0,
    number: emptyNumberFit(),
    date: emptyDateFit(),
    boolean: emptyBooleanFit(),
    timeFractionDigits: 0,
    isJson: true,
    isUuid: true,
  };

  add(cell: Cell | undefined): void {
    // An error cell fails its row whatever the type.
    if (cell === undefined || (typeof cell === 'object' && cell.kind === 'error')) return;
    const { found } = this;
    const text = textOf(cell);
    if (text.length > found.longest) found.longest = Math.max(found.longest, countCodePoints(text));
    if (text === '' || isPlaceholder(text)) return;

    found.hasValue = true;
    if (found.number && !addNumber(found.number, cell)) found.number = null;
    if (found.boolean && !addBoolean(found.boolean, text)) found.boolean = null;

    const isNumberCell = typeof cell === 'object' && cell.kind === 'number';
    if (isNumberCell && text !== cell.value) found.boolean = null;
    this.addSpelledOut(isNumberCell ? cell.value : text);
  }

  evidence(): TypeEvidence {
    return structuredClone(this.found);
  }

  private addSpelledOut(text: string): void {
    const { found } = this;
    if (found.date && !addDate(found.date, text)) found.date = null;
    found.isUuid &&= typeof parseUuid(text) === 'string';
    found.isJson &&= /^[[{]/.test(text) && typeof parseJson(text) === 'string';

    if (found.timeFractionDigits === null) return;
    const time = BARE_TIME.test(text) ? parseTime(text) : undefined;
    found.timeFractionDigits =
      typeof time === 'string' ? Math.max(found.timeFractionDigits, countDecimals(time)) : null;
  }
}

function countCodePoints(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
}
