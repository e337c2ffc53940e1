import type { DecimalType, FloatType, IntegerType, TextType, ValueType } from '#protocol';
import { countWholeDigits, fitsFloat, plainDecimal } from '../common/digits.js';
import { reject, type Rejection } from '../common/rejection.js';

/** One thing that a value, already cast, must respect to fit its column. */
export interface Limit extends Rejection {
  holds: (value: string) => boolean;
}

const MOST_UTF8_BYTES_PER_UNIT = 3;
/** Any integer of up to this many characters is exact as a number. */
const SAFE_DIGITS = 15;

const NOT_NEGATIVE: Limit = {
  ...reject('out_of_range', 'value.negative'),
  holds: (value) => !value.startsWith('-'),
};

const SURVIVES_COERCION: Limit = {
  ...reject('invalid_text', 'value.coercedToNumber'),
  holds: (value) => {
    const plain = plainDecimal(value);
    return plain === undefined || (plain === value && value.length <= SAFE_DIGITS);
  },
};

export function limitsOf(type: ValueType): Limit[] {
  switch (type.kind) {
    case 'text':
      return textLimits(type);
    case 'integer':
      return integerLimits(type);
    case 'decimal':
      return decimalLimits(type);
    case 'float':
      return floatLimits(type);
    default:
      return [];
  }
}

function textLimits({ maxCharacters, maxBytes, coercesNumbers }: TextType): Limit[] {
  const limits = coercesNumbers ? [SURVIVES_COERCION] : [];
  if (maxCharacters !== undefined) {
    limits.push({
      ...reject('too_long', 'value.tooManyCharacters', {
        maxCharacters,
      }),
      holds: (value) => value.length <= maxCharacters || Array.from(value).length <= maxCharacters,
    });
  }
  if (maxBytes !== undefined) {
    limits.push({
      ...reject('too_long', 'value.tooManyBytes', { maxBytes }),
      holds: (value) =>
        value.length * MOST_UTF8_BYTES_PER_UNIT <= maxBytes ||
        new TextEncoder().encode(value).length <= maxBytes,
    });
  }
  return limits;
}

function integerLimits({ min, max }: IntegerType): Limit[] {
  if (min === undefined || max === undefined) return [];
  const [least, most] = [BigInt(min), BigInt(max)];
  const holds = (value: string): boolean => {
    const integer = value.length <= SAFE_DIGITS ? Number(value) : BigInt(value);
    return integer >= least && integer <= most;
  };
  return [{ ...reject('out_of_range', 'value.outOfRange', { min, max }), holds }];
}

function decimalLimits({ precision, scale = 0, unsigned, floatBits }: DecimalType): Limit[] {
  const limits = unsigned ? [NOT_NEGATIVE] : [];
  if (precision !== undefined) {
    const wholeDigits = precision - scale;
    limits.push({
      ...reject('out_of_range', 'value.tooManyWholeDigits', { wholeDigits }),
      holds: (value) => countWholeDigits(value) <= wholeDigits,
    });
  }
  if (floatBits !== undefined) limits.push(floatDigitsLimit(floatBits));
  return limits;
}

function floatLimits({ bits, unsigned }: FloatType): Limit[] {
  return unsigned ? [NOT_NEGATIVE, floatDigitsLimit(bits)] : [floatDigitsLimit(bits)];
}

function floatDigitsLimit(bits: 32 | 64): Limit {
  const alwaysSafeLength = bits === 32 ? 6 : SAFE_DIGITS;
  return {
    ...reject('too_precise', 'value.tooManyDigits'),
    holds: (value) => value.length <= alwaysSafeLength || fitsFloat(value, bits),
  };
}
