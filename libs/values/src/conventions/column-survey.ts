import type { Cell } from '#protocol';
import { createMarkerTest, DUMP_NULL, WORD_NULL, type MarkerTest } from '../common/null-markers.js';
import { isPlaceholder, textOf, withPlainSigns } from '../common/spelling.js';
import { isLikelySerial, isLikelySerialText } from '../dates/serial-date.js';
import { LONGEST_DATE, readMoment } from '../dates/written-moment.js';
import { markUseOfBareNumber, type MarkUse } from '../numbers/bare-number.js';
import { markUseOf, readNumber } from '../numbers/written-number.js';
import { noteDate } from './date-evidence.js';
import type { ColumnEvidence } from './evidence.js';

// These patterns spare most text the work of being taken apart. They may let too much through,
// but nothing that depends on a convention may be stopped by them.
const ISO_START = /^\d{4}-/;
const FULL_WIDTH_OR_INVISIBLE = /[\uff01-\uff5e\u200e\u200f]/;
const MAY_HAVE_MARK = /^\D{0,12}(?:\d[\d\s'\u2019\u02bc]*[.,]|[.,]\d)/;
const MAY_BE_OPEN_DATE = /^\D*\d\d?[^\d:]+\d\d?(?![\d:])/;

const ENDS_IN_MARK = /[.,]$/;
const ZERO_FRACTION = /\.000(?!\d)/;

/** The sample has a column's first values, then one in so many. A prime follows no pattern of rows. */
const SAMPLE = { first: 100, step: 211 };
/** A column with this many texts that only look like `12 €` is not one of numbers. */
const MOST_UNMARKED_TRIES = 100;

/** No currency, weekday or month's name takes more characters before the first digit. */
const LONGEST_LEAD = 40;
const [ZERO, NINE, WIDE_ZERO, WIDE_NINE] = [0x30, 0x39, 0xff10, 0xff19];

/** Sees every cell of one column, before its target's type is known, in bounded memory. */
export class ColumnSurvey {
  private readonly found: ColumnEvidence = {
    filled: 0,
    placeholders: 0,
    numbers: 0,
    marks: {},
    dates: { count: 0, yearFirstCount: 0, against: {}, separators: '' },
    sample: { size: 0, numbersAndDates: 0 },
  };
  private readonly detectsNulls: boolean;
  private readonly isNamedNull: MarkerTest | undefined;
  private unmarkedTries = 0;

  /** `nulls` are the markers that a person named. Without them, the usual ones are looked for. */
  constructor(nulls?: readonly string[]) {
    this.detectsNulls = nulls === undefined;
    this.isNamedNull = createMarkerTest(nulls);
  }

  add(cell: Cell | undefined, rowNumber: number): void {
    if (cell === undefined) return;
    const value = typeof cell === 'string' ? cell.trim() : cell;
    if (value === '') return;
    const { found } = this;
    found.filled++;
    if (this.isNamedNull?.(value) || (typeof value === 'string' && this.notePlaceholder(value))) {
      found.placeholders++;
      return;
    }

    const count = found.filled - found.placeholders;
    if (count <= SAMPLE.first || count % SAMPLE.step === 0) this.addToSample(value);
    if (typeof value === 'string') this.addText(value, rowNumber);
    else this.addTyped(value, rowNumber);
  }

  /** Looks only for a dump's null marker, among cells that have no other say. */
  noteMarkers(cells: readonly Cell[]): void {
    if (this.detectsNulls && cells.includes(DUMP_NULL)) this.found.hasDumpNull = true;
  }

  evidence(): ColumnEvidence {
    return structuredClone(this.found);
  }

  /** Gives false for a text that is a value. */
  private notePlaceholder(text: string): boolean {
    if (text === DUMP_NULL && this.detectsNulls) {
      this.found.hasDumpNull = true;
      return true;
    }
    if (text === WORD_NULL && this.detectsNulls) this.found.hasWordNull = true;
    return isPlaceholder(text);
  }

  private addToSample(cell: Cell): void {
    this.found.sample.size++;
    if (isNumberOrDate(cell)) this.found.sample.numbersAndDates++;
  }

  private addTyped(cell: Exclude<Cell, string>, row: number): void {
    const { found } = this;
    if (typeof cell === 'object' && cell.kind === 'number') found.numbers++;
    if (typeof cell !== 'number') return;
    found.numbers++;
    if (Number.isInteger(cell)) found.unmarked ??= { row, value: textOf(cell) };
    if (isLikelySerial(cell)) found.serial ??= { row, value: textOf(cell) };
  }

  private addText(text: string, row: number): void {
    if (!hasEarlyDigit(text)) return;
    const use = markUseOfBareNumber(text);
    if (use === undefined) {
      if (!isEmailLike(text) && !ISO_START.test(text)) this.addDecorated(text, row);
      return;
    }
    const { found } = this;
    this.noteNumber(use, text, row);
    if (use === 'none') found.unmarked ??= { row, value: text };
    if (!found.serial && isLikelySerialText(text)) found.serial = { row, value: text };
  }

  private addDecorated(text: string, row: number): void {
    const plain = FULL_WIDTH_OR_INVISIBLE.test(text) ? withPlainSigns(text) : text;
    const number = MAY_HAVE_MARK.test(plain) ? readNumber(text) : undefined;
    if (number) {
      // `3.` is as likely a rank as a number with a decimal point.
      this.noteNumber(ENDS_IN_MARK.test(number.body) ? 'none' : markUseOf(number), text, row);
    } else if (text.length <= LONGEST_DATE && MAY_BE_OPEN_DATE.test(plain)) {
      const moment = readMoment(text);
      if (moment) noteDate(this.found.dates, moment.day, { row, value: text });
    } else if (!this.found.unmarked && this.unmarkedTries++ < MOST_UNMARKED_TRIES) {
      if (readNumber(text)) this.found.unmarked = { row, value: text };
    }
  }

  private noteNumber(use: MarkUse, value: string, row: number): void {
    this.found.numbers++;
    if (use !== 'none') this.found.marks[use] ??= { row, value };
    if (use === 'pointOrGroup' && !this.found.wholeIfGrouped && !ZERO_FRACTION.test(value)) {
      this.found.wholeIfGrouped = { row, value };
    }
  }
}

function isNumberOrDate(cell: Cell): boolean {
  if (typeof cell === 'string') return (readNumber(cell) ?? readMoment(cell)) !== undefined;
  return typeof cell === 'object' ? cell.kind !== 'error' : typeof cell === 'number';
}

function hasEarlyDigit(text: string): boolean {
  const end = Math.min(text.length, LONGEST_LEAD + 1);
  for (let index = 0; index < end; index++) {
    const code = text.charCodeAt(index);
    if ((code >= ZERO && code <= NINE) || (code >= WIDE_ZERO && code <= WIDE_NINE)) return true;
  }
  return false;
}

/** Addresses are common and often hold digits, yet no number or date is written like one. */
function isEmailLike(text: string): boolean {
  return text.includes('@') && !text.includes(' ');
}
