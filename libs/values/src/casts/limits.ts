import type { DecimalType, FloatType, IntegerType, TextType, ValueType } from '#protocol';
import { countWholeDigits, fitsFloat, plainDecimal } from '../common/digits.js';
import type { Rejection } from '../common/rejection.js';

/** One thing that a value, already cast, must respect to fit its column. */
export interface Limit extends Rejection {
  holds: (value: string) => boolean;
}

const MOST_UTF8_BYTES_PER_UNIT = 3;
/** Any integer of up to this many characters is exact as a number. */
const SAFE_DIGITS = 15;

const NOT_NEGATIVE: Limit = {
  code: 'out_of_range',
  complaint: "can't be negative",
  holds: (value) => !value.startsWith('-'),
};

const SURVIVES_COERCION: Limit = {
  code: 'invalid_text',
  complaint: 'would be changed into a number by its column, which is not declared as TEXT',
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
      code: 'too_long',
      complaint: `can have at most ${maxCharacters} characters`,
      holds: (value) => value.length <= maxCharacters || Array.from(value).length <= maxCharacters,
    });
  }
  if (maxBytes !== undefined) {
    limits.push({
      code: 'too_long',
      complaint: `can take at most ${maxBytes} bytes`,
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
  return [{ code: 'out_of_range', complaint: `must be between ${min} and ${max}`, holds }];
}

function decimalLimits({ precision, scale = 0, unsigned, floatBits }: DecimalType): Limit[] {
  const limits = unsigned ? [NOT_NEGATIVE] : [];
  if (precision !== undefined) {
    const wholeDigits = precision - scale;
    limits.push({
      code: 'out_of_range',
      complaint: `can have at most ${wholeDigits} digits before the decimal mark`,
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
    code: 'too_precise',
    complaint: 'has more digits than its column can keep',
    holds: (value) => value.length <= alwaysSafeLength || fitsFloat(value, bits),
  };
}
