import type { ValueType } from '#protocol';
import { countWholeDigits, plainDecimal } from '../common/digits.js';
import { storedValue } from './stored-value.js';
import { describeBounds, type LimitOrProblem } from './wording.js';

interface Bounds {
  min?: string;
  max?: string;
}

export function rangeLimit({ min, max }: Bounds, type: ValueType): LimitOrProblem {
  const isNumber = ['integer', 'decimal', 'float'].includes(type.kind);
  if (!isNumber && !['date', 'datetime', 'time'].includes(type.kind))
    return 'A range suits only numbers, dates and times.';
  if (min === undefined && max === undefined) return 'A range needs a minimum, a maximum or both.';

  const rank = isNumber ? plainDecimal : rankOfMoment;
  const rankOfBound = (bound: string | undefined): string | undefined => {
    const value = bound === undefined || isNumber ? bound?.trim() : storedValue(bound, type);
    return value === undefined ? undefined : rank(value);
  };
  const unreadable = [min, max].find((bound) => bound !== undefined && !rankOfBound(bound));
  if (unreadable !== undefined) {
    const example = type.kind === 'time' ? 'a time such as 14:30' : 'a date such as 2024-03-25';
    return `The bound "${unreadable}" must be ${isNumber ? 'a number such as 9.5' : example}.`;
  }
  const [least, most] = [min, max].map(rankOfBound);
  if (isBelow(most, least)) return 'The minimum is above the maximum.';

  return {
    code: 'out_of_range',
    complaint: `must be ${isNumber ? describeBounds(min, max) : describePeriod(min, max)}`,
    holds: (value) => {
      const ranked = rank(value);
      return !isBelow(ranked, least) && !isBelow(most, ranked);
    },
  };
}

function describePeriod(min: string | undefined, max: string | undefined): string {
  if (min === undefined) return `${max ?? ''} or earlier`;
  return max === undefined ? `${min} or later` : describeBounds(min, max);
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
