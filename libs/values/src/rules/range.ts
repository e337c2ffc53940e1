import { msg } from '#messages';
import type { ValueType } from '#protocol';
import { countWholeDigits, plainDecimal } from '../common/digits.js';
import { reject } from '../common/rejection.js';
import { storedValue } from './stored-value.js';
import { boundsOf, type LimitOrProblem } from './wording.js';

interface Bounds {
  min?: string;
  max?: string;
}

const MIDNIGHT = ' 00:00:00';
const END_OF_DAY = ' 23:59:59.999999999';

export function rangeLimit({ min, max }: Bounds, type: ValueType): LimitOrProblem {
  const isNumber = ['integer', 'decimal', 'float'].includes(type.kind);
  if (!isNumber && !['date', 'datetime', 'time'].includes(type.kind))
    return msg('badRule.rangeType');
  if (min === undefined && max === undefined) return msg('badRule.emptyRange');

  const rank = isNumber ? plainDecimal : rankOfMoment;
  const rankOfBound = (bound: string | undefined): string | undefined => {
    const value = bound === undefined || isNumber ? bound?.trim() : storedValue(bound, type);
    return value === undefined ? undefined : rank(value);
  };
  const unreadable = [min, max].find((bound) => bound !== undefined && !rankOfBound(bound));
  if (unreadable !== undefined) {
    const kind = isNumber ? 'number' : type.kind;
    return msg('badRule.rangeBound', { kind, bound: unreadable });
  }
  const least = rankOfBound(min);
  const dayEnd = type.kind === 'datetime' ? endOfDay(max, type) : undefined;
  const most = dayEnd === undefined ? rankOfBound(max) : rank(dayEnd);
  if (isBelow(most, least)) return msg('badRule.reversedRange');

  return {
    ...(isNumber
      ? reject('out_of_range', 'rule.range', boundsOf(min, max))
      : reject('out_of_range', 'rule.period', boundsOf(min, max))),
    holds: (value) => {
      const ranked = rank(value);
      return !isBelow(ranked, least) && !isBelow(most, ranked);
    },
  };
}

/** Whether a range of numbers lies wholly above or below what its column holds. */
export function isOutsideColumn({ min, max }: Bounds, type: ValueType): boolean {
  const column = boundsOfColumn(type);
  const [least, most] = [min, max].map((bound) => bound && plainDecimal(bound.trim()));
  return isBelow(column.max, least) || isBelow(most, column.min);
}

function boundsOfColumn(type: ValueType): Bounds {
  if (type.kind === 'integer') return type;
  if (type.kind === 'float') return { min: type.unsigned ? '0' : undefined };
  if (type.kind !== 'decimal') return {};
  const { precision, scale = 0, unsigned } = type;
  if (precision === undefined) return { min: unsigned ? '0' : undefined };
  const max = plainDecimal(`0${'9'.repeat(precision - scale)}.${'9'.repeat(scale)}0`);
  return { min: unsigned ? '0' : max && `-${max}`, max };
}

/** The last moment of a day that is written without a time. */
function endOfDay(bound: string | undefined, type: ValueType): string | undefined {
  if (bound === undefined || bound.includes(':')) return undefined;
  const value = storedValue(bound, type);
  return value?.endsWith(MIDNIGHT) ? value.replace(MIDNIGHT, END_OF_DAY) : undefined;
}

/** Without its separators, a date or time is a decimal that sorts as it does. */
function rankOfMoment(value: string): string | undefined {
  return plainDecimal(value.replace(/(?<=\d)[-: ]/g, ''));
}

/** Compares plain decimals by their digits, so it is exact at any length. */
function isBelow(a: string | undefined, b: string | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  const isNegative = a.startsWith('-');
  if (isNegative !== b.startsWith('-')) return isNegative;
  const [smaller, larger] = isNegative ? [b, a] : [a, b];
  const extraDigits = countWholeDigits(larger) - countWholeDigits(smaller);
  return extraDigits === 0 ? smaller < larger : extraDigits > 0;
}
