import type { Limit } from '../casts/limits.js';

/** A rule's test, or a sentence on why it has none. */
export type LimitOrProblem = Limit | string;

type Bound = string | number | undefined;

export function describeBounds(min: Bound, max: Bound): string {
  if (min === undefined) return `at most ${max ?? ''}`;
  if (max === undefined) return `at least ${min}`;
  return min === max ? `exactly ${min}` : `between ${min} and ${max}`;
}
