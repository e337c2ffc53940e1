import type { Conventions, DecimalMark, DecimalType, FloatType, IntegerType } from '#protocol';
import { countDecimals } from '../common/digits.js';
import { reject, type Parser, type Rejection } from '../common/rejection.js';
import { markUseOfBareNumber, plainOfBareNumber, type MarkUse } from './bare-number.js';
import { roundDecimal, roundToFloat } from './rounding.js';
import { markUseOf, readNumber } from './written-number.js';

type NumberType = IntegerType | DecimalType | FloatType;

const NOT_A_NUMBER = reject('invalid_number', 'value.notNumber');
const NOT_WHOLE = reject('invalid_number', 'value.notWhole');
const MARK_UNKNOWN = reject('invalid_number', 'value.ambiguousMark');
const OTHER_MARK: Record<DecimalMark, Rejection> = {
  '.': reject('invalid_number', 'value.needsPoint'),
  ',': reject('invalid_number', 'value.needsComma'),
};
const SHORTENED = reject('invalid_number', 'value.lostDigits');

export function createNumberParser(type: NumberType, { decimal, round }: Conventions): Parser {
  const isInteger = type.kind === 'integer';
  const scale = scaleOf(type);
  const fit = createFit(type, round === true);

  const parseInFull: Parser = (text) => {
    const number = readNumber(text);
    if (!number) return isInteger ? NOT_WHOLE : NOT_A_NUMBER;
    const mark = decimal ?? impliedMark(markUseOf(number), isInteger);
    if (mark === undefined) return MARK_UNKNOWN;
    const reading = number.readings[mark];
    if (!reading) return OTHER_MARK[mark];
    return reading.isShortened && scale === 0 ? SHORTENED : fit(reading.plain);
  };

  return (text) => {
    const use = markUseOfBareNumber(text);
    const isSettled = use !== undefined && hasNoGroups(use, decimal);
    const plain = isSettled ? plainOfBareNumber(text, use) : undefined;
    if (plain === undefined) return parseInFull(text);
    return isInteger && use === 'none' ? plain : fit(plain);
  };
}

/** Whether the number's mark, if it has one, is surely its decimal mark. */
function hasNoGroups(use: MarkUse, decimal: DecimalMark | undefined): boolean {
  switch (use) {
    case 'none':
      return true;
    case 'point':
      return decimal !== ',';
    case 'comma':
      return decimal !== '.';
    case 'pointOrGroup':
      return decimal === '.';
    case 'commaOrGroup':
      return decimal === ',';
  }
}

/** The mark that a value shows by itself, in a column that has none settled. */
function impliedMark(use: MarkUse, isInteger: boolean): DecimalMark | undefined {
  if (use === 'pointOrGroup') return undefined;
  if (use === 'commaOrGroup') return isInteger ? '.' : undefined;
  return use === 'comma' ? ',' : '.';
}

function scaleOf(type: NumberType): number | undefined {
  if (type.kind === 'integer') return 0;
  return type.kind === 'decimal' ? type.scale : undefined;
}

/** Deals with digits that the column can't hold. A float's are left to its limits unless rounded. */
function createFit(type: NumberType, round: boolean): Parser {
  const scale = scaleOf(type);
  if (round) {
    const decimalBits = type.kind === 'decimal' ? type.floatBits : undefined;
    const bits = type.kind === 'float' ? type.bits : decimalBits;
    return (plain) => {
      const scaled = scale === undefined ? plain : roundDecimal(plain, scale);
      return bits === undefined ? scaled : roundToFloat(scaled, bits);
    };
  }
  if (scale === undefined) return (plain) => plain;

  const tooPrecise =
    type.kind === 'integer' ? NOT_WHOLE : reject('too_precise', 'value.tooManyDecimals', { scale });
  return (plain) => (countDecimals(plain) > scale ? tooPrecise : plain);
}
