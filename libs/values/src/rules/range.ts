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
  const [least, most] = [min, max].map(rankOfBound);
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
