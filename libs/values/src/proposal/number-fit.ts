import { DECIMAL_MARKS, type Cell, type DecimalMark, type ValueType } from '#protocol';
import { countDecimals, countWholeDigits, fitsFloat, plainDecimal } from '../common/digits.js';
import { textOf } from '../common/spelling.js';
import { markUseOfBareNumber, plainOfBareNumber } from '../numbers/bare-number.js';
import { readNumber, type NumberReading, type WrittenNumber } from '../numbers/written-number.js';
import { addSign, emptySignFit, holdsFootnotes, type SignFit } from './sign-fit.js';

/** What it takes to hold a column's numbers, read with one decimal mark. */
interface Extent {
  wholeDigits: number;
  /** The decimal places that the values need, and those that were written. */
  scale: number;
  places: number;
  /** The position in `INTEGERS` of the first type wide enough for the whole values. */
  integerSize: number;
  fitsFloat: boolean;
  isShortened: boolean;
  /** Whether two cells, such as `1.1` and `1.10`, would become one number. */
  hasEqualNumbers: boolean;
}

export interface NumberFit {
  /** Null for a mark with which some cell is no number. */
  extents: Record<DecimalMark, Extent | null>;
  /** The one currency, or `%`, of the cells that have any. */
  unit: string;
  /** Whether a value other than zero has no unit. */
  hasBare: boolean;
  /** The pattern that every cell has, if it is one that codes have too. Null if there is none. */
  codeShape?: string | null;
  signs: SignFit;
}

const INTEGERS = [
  { min: '-2147483648', max: '2147483647' },
  { min: '-9223372036854775808', max: '9223372036854775807' },
];
const ALWAYS_INT_LENGTH = 9;
const ALWAYS_FLOAT_LENGTH = 15;
const MOST_PRECISION = 65;
const MOST_SCALE = 30;
/** A leading zero, or an exponent with no mark or sign, as in the airport code 0E8. */
const CODE = /^0\d|^\d+e\d+$/;

/** Before a minus, an apostrophe only stops a formula. Before a digit, it says that this is text. */
const MARKED_AS_TEXT = /^['\u2019\u02bc\uff07]\s*\d/;

/** As in a phone number or an IP address. */
const GROUPS_OF_A_CODE = /^\d+([. ])\d{3}(?:\1\d{3})+$/;

export function emptyNumberFit(): NumberFit {
  const extent = { wholeDigits: 0, scale: 0, places: 0, integerSize: 0 };
  const empty = { ...extent, fitsFloat: true, isShortened: false, hasEqualNumbers: false };
  const extents = { '.': { ...empty }, ',': { ...empty } };
  return { extents, unit: '', hasBare: false, signs: emptySignFit() };
}

/** Gives false for a cell that no number column could keep. */
export function addNumber(fit: NumberFit, cell: Cell): boolean {
  const text = textOf(cell);
  if (typeof cell !== 'string') {
    const plain = plainDecimal(text);
    if (plain === undefined || CODE.test(text.replace('-', ''))) return false;
    if (typeof cell === 'object' && plain !== plainDecimal(cell.value)) return false;
    const reading = { plain, places: countDecimals(text), isShortened: false };
    for (const mark of DECIMAL_MARKS) widen(fit, mark, reading);
    fit.codeShape = null;
    addSign(fit.signs, text, plain.startsWith('-'), reading.places);
    return noteUnit(fit, '', plain);
  }

  if (markUseOfBareNumber(text) === 'none' && plainOfBareNumber(text, 'none') !== undefined) {
    const reading = { plain: text, places: 0, isShortened: false };
    for (const mark of DECIMAL_MARKS) widen(fit, mark, reading);
    fit.codeShape = null;
    addSign(fit.signs, text, text.startsWith('-'), 0);
    return noteUnit(fit, '', text);
  }

  const number = readNumber(text);
  if (!number || number.sign === '+' || CODE.test(number.body)) return false;
  if (MARKED_AS_TEXT.test(text)) return false;
  for (const mark of DECIMAL_MARKS) widen(fit, mark, number.readings[mark]);
  if (fit.codeShape !== null) {
    const shape = codeShapeOf(number);
    fit.codeShape = (fit.codeShape ?? shape) === shape ? shape : null;
  }
  const { '.': point, ',': comma } = number.readings;
  // `1,200` may be whole.
  const places = Math.min(point?.places ?? Infinity, comma?.places ?? Infinity);
  addSign(fit.signs, text, number.sign === '-', places);
  return noteUnit(fit, number.unit, (point ?? comma)?.plain);
}

/** The narrowest type that holds the numbers under each of the marks that they may be read with. */
export function proposeNumber(
  fit: NumberFit,
  marks: readonly DecimalMark[],
): ValueType | undefined {
  if (fit.codeShape || holdsFootnotes(fit.signs)) return undefined;
  const extents = marks.flatMap((mark) => fit.extents[mark] ?? []);
  if (extents.length < marks.length) return undefined;
  // Among amounts, 12.5 and 12.50 are one value. If only one mark makes them so, it is asked first.
  const holdsAmounts = fit.unit !== '' || fit.signs.hasNegativeFraction;
  if (!holdsAmounts && extents.every((extent) => extent.hasEqualNumbers)) return undefined;

  const most = (key: 'wholeDigits' | 'scale' | 'places' | 'integerSize'): number =>
    Math.max(...extents.map((extent) => extent[key]));

  // 12.50 keeps both its places, but 12.0 is only how some programs print a whole number.
  const wanted = most('scale') === 0 && most('places') <= 1 ? 0 : most('places');
  const room = Math.min(MOST_SCALE, MOST_PRECISION - most('wholeDigits'));
  if (most('scale') > room) {
    return extents.every((extent) => extent.fitsFloat) ? { kind: 'float', bits: 64 } : undefined;
  }

  const scale = Math.min(wanted, room);
  if (scale === 0 && extents.some((extent) => extent.isShortened)) return undefined;
  const integer = scale === 0 ? INTEGERS[most('integerSize')] : undefined;
  if (integer) return { kind: 'integer', ...integer };
  return { kind: 'decimal', precision: most('wholeDigits') + scale, scale };
}

/** `RM101` is a room as well as ringgit, and `SAR-100` a part as well as a debt. */
function codeShapeOf({ body, unit, sign }: WrittenNumber): string | null {
  if (/^[a-z]+$/i.test(unit) && /^\d+$/.test(body)) return unit;
  const isBare = unit === '' && sign === '';
  return isBare && GROUPS_OF_A_CODE.test(body) ? body.replace(/\d+/g, '9') : null;
}

function noteUnit(fit: NumberFit, unit: string, plain: string | undefined): boolean {
  if (unit === '') fit.hasBare ||= plain !== '0';
  else if (fit.unit === '') fit.unit = unit;
  else if (fit.unit !== unit) return false;
  // Beside 12%, nobody knows whether 15 is 15% or 1500%.
  return !(fit.unit === '%' && fit.hasBare);
}

function widen(fit: NumberFit, mark: DecimalMark, reading: NumberReading | undefined): void {
  const extent = fit.extents[mark];
  if (!extent || !reading) {
    fit.extents[mark] = null;
    return;
  }
  const { plain, places, isShortened } = reading;
  const scale = countDecimals(plain);
  extent.wholeDigits = Math.max(extent.wholeDigits, countWholeDigits(plain));
  extent.scale = Math.max(extent.scale, scale);
  extent.places = Math.max(extent.places, places);
  extent.fitsFloat &&= plain.length <= ALWAYS_FLOAT_LENGTH || fitsFloat(plain, 64);
  extent.isShortened ||= isShortened;
  if (scale === 0) extent.integerSize = Math.max(extent.integerSize, integerSizeOf(plain));
}

function integerSizeOf(plain: string): number {
  if (plain.length <= ALWAYS_INT_LENGTH) return 0;
  if (plain.length > MOST_PRECISION) return INTEGERS.length;
  const value = BigInt(plain);
  const size = INTEGERS.findIndex(({ min, max }) => value >= BigInt(min) && value <= BigInt(max));
  return size === -1 ? INTEGERS.length : size;
}
