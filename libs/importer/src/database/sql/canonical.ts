import { plainDecimal } from '#values';
import type { ColumnSchema } from '../table-schema.js';

const FLOAT32_DIGITS = 9;

/** Takes the padding off a value as a database prints it: `9.50` is `9.5`, `10:00:00.000` is `10:00:00`. */
export function canonicalOf({ type }: ColumnSchema, stored: string): string {
  switch (type?.kind) {
    case 'integer':
    case 'decimal':
    case 'float': {
      const isSingle =
        (type.kind === 'float' && type.bits === 32) ||
        (type.kind === 'decimal' && type.floatBits === 32);
      return plainDecimal(isSingle ? shortestFloat32(Number(stored)) : stored) ?? stored;
    }
    case 'datetime':
    case 'time':
      return stored.replace(/(?<=\d)T/, ' ').replace(/(?:(\.\d{0,8}[1-9])0*|\.0+)$/, '$1');
    default:
      return stored;
  }
}

function shortestFloat32(value: number): string {
  for (let digits = 1; digits < FLOAT32_DIGITS; digits++) {
    const text = value.toPrecision(digits);
    if (Math.fround(Number(text)) === Math.fround(value)) return text;
  }
  return value.toPrecision(FLOAT32_DIGITS);
}
