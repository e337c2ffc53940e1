import type { Cell } from '#protocol';
import { isPlaceholder, withPlainSigns } from '../common/spelling.js';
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
  };

  add(cell: Cell | undefined, rowNumber: number): void {
    if (cell === undefined) return;
    if (typeof cell !== 'string') {
      this.found.filled++;
      const isNumber = typeof cell === 'object' ? cell.kind === 'number' : typeof cell === 'number';
      if (isNumber) this.found.numbers++;
      return;
    }

    const text = cell.trim();
    if (text === '') return;
    this.found.filled++;
    if (!hasEarlyDigit(text)) {
      if (isPlaceholder(text)) this.found.placeholders++;
      return;
    }
    const use = markUseOfBareNumber(text);
    if (use !== undefined) this.noteNumber(use, text, rowNumber);
    else if (!isEmailLike(text) && !ISO_START.test(text)) this.addDecorated(text, rowNumber);
  }

  evidence(): ColumnEvidence {
    return structuredClone(this.found);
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
    }
  }

  private noteNumber(use: MarkUse, value: string, row: number): void {
    this.found.numbers++;
    if (use !== 'none') this.found.marks[use] ??= { row, value };
  }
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
