import type { DecimalType } from '#protocol';
import { countDecimals, plainDecimal } from './digits.js';
import { reject, type Rejection } from './rejection.js';

const CANONICAL_INTEGER = /^(?:0|-?[1-9]\d*)$/;
const NOT_A_NUMBER = reject('invalid_number', 'must be a number');
const NOT_WHOLE = reject('invalid_number', 'must be a whole number');

export function parseInteger(text: string): string | Rejection {
  if (CANONICAL_INTEGER.test(text)) return text;
  const plain = /^[+-]?\d+$/.test(text) ? plainDecimal(text) : undefined;
  return plain ?? NOT_WHOLE;
}

export function parseDecimal(text: string, { scale }: DecimalType): string | Rejection {
  const plain = plainDecimal(text);
  if (plain === undefined) return NOT_A_NUMBER;
  if (scale !== undefined && countDecimals(plain) > scale) {
    return reject('too_precise', `can have at most ${scale} decimal places`);
  }
  return plain;
}

export function parseFloatText(text: string): string | Rejection {
  return plainDecimal(text) ?? NOT_A_NUMBER;
}
