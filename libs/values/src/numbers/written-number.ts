import type { DecimalMark } from '#protocol';
import { countWholeDigits, plainDecimal } from '../common/digits.js';
import { withPlainSigns } from '../common/spelling.js';
import { readAffixes, type Affixes } from './affixes.js';
import type { MarkUse } from './bare-number.js';

export interface NumberReading {
  plain: string;
  /** The decimal places that were written, trailing zeros included. */
  places: number;
  /** Looks like a long id whose last digits a spreadsheet replaced by an exponent. */
  isShortened: boolean;
}

export interface WrittenNumber extends Affixes {
  /** The digits, marks and exponent, without what surrounds them. */
  body: string;
  /** The value under each decimal mark that makes sense of it. There is at least one. */
  readings: Record<DecimalMark, NumberReading | undefined>;
}

/** Several times what a DECIMAL holds. Longer text is not worth taking apart. */
const LONGEST_NUMBER = 400;
/** A spreadsheet turns to an exponent at 12 digits, and few ids have more than 22. */
const ID_DIGITS = { least: 12, most: 22 };

const PARTS =
  /^(\D{0,12}?)((?:(?<!\p{L})[.,])?\d(?:[\d.,' ]*\d)?[.,]?)(?:e([+-]?\d{1,3}))?(\D{0,12})$/iu;
/** `12,-` is twelve and no cents, not minus twelve. */
const NO_CENTS = /(?<=\d[.,])-{1,2}(?!\d)/;
/** Exports put an apostrophe before `-3`, so that a spreadsheet won't take it for a formula. */
const TEXT_PREFIX = /^'/;
const UNGROUPED = /^\d*$/;
const IN_THREES = /^[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*$/;
const INDIAN = /^[1-9]\d?(?:,\d\d)+,\d{3}$/;

/** Takes a number apart without knowing its column's decimal mark. */
export function readNumber(text: string): WrittenNumber | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const unprefixed = withPlainSigns(text).replace(TEXT_PREFIX, '');
  const match = PARTS.exec(unprefixed.replace(NO_CENTS, '00'));
  if (!match) return undefined;
  const [, before = '', digits = '', exponent, after = ''] = match;
  const affixes = readAffixes(before, after);
  if (!affixes) return undefined;

  const point = readDigits(digits, '.', exponent, affixes);
  const comma = readDigits(digits, ',', exponent, affixes);
  if (!point && !comma) return undefined;
  const body = exponent === undefined ? digits : `${digits}e${exponent}`;
  return { sign: affixes.sign, unit: affixes.unit, body, readings: { '.': point, ',': comma } };
}

export function markUseOf({ body, readings }: WrittenNumber): MarkUse {
  const { '.': point, ',': comma } = readings;
  if (!comma) return 'point';
  if (!point) return 'comma';
  if (point.plain === comma.plain) return 'none';
  return body.includes('.') ? 'pointOrGroup' : 'commaOrGroup';
}

function readDigits(
  digits: string,
  mark: DecimalMark,
  exponent: string | undefined,
  { sign, unit }: Affixes,
): NumberReading | undefined {
  const markAt = digits.indexOf(mark);
  let whole = markAt === -1 ? digits : digits.slice(0, markAt);
  const fraction = markAt === -1 ? '' : digits.slice(markAt + 1);
  if (!UNGROUPED.test(fraction)) return undefined;
  if (!UNGROUPED.test(whole)) {
    const isGrouped = exponent === undefined && (IN_THREES.test(whole) || INDIAN.test(whole));
    if (!isGrouped) return undefined;
    whole = whole.replace(/\D/g, '');
  }

  const shift = Number(exponent ?? 0) - (unit === '%' ? 2 : 0);
  const plain = plainDecimal(`${sign}${whole}.${fraction}e${shift}`);
  if (plain === undefined) return undefined;
  const length = countWholeDigits(plain);
  const isIdSized = length >= ID_DIGITS.least && length <= ID_DIGITS.most;
  const places = fraction.length - shift;
  return { plain, places: Math.max(0, places), isShortened: places < 0 && isIdSized };
}
