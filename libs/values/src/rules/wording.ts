import type { Message } from '#messages';
import type { Limit } from '../casts/limits.js';

/** A rule's test, or a sentence on why it has none. */
export type LimitOrProblem = Limit | Message;

type Bound = string | number | undefined;

/** The parameters of a message that selects on `bounds`. */
export function boundsOf(
  min: Bound,
  max: Bound,
): Record<'bounds' | 'min' | 'max', string | number> {
  if (min === undefined) return { bounds: 'max', min: '', max: max ?? '' };
  if (max === undefined) return { bounds: 'min', min, max: '' };
  return { bounds: min === max ? 'same' : 'both', min, max };
}
