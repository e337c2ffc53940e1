import type { ValueType } from '#protocol';
import { storedValue } from './stored-value.js';
import type { LimitOrProblem } from './wording.js';

const MOST_NAMED = 10;

export function listLimit(options: readonly string[], type: ValueType): LimitOrProblem {
  if (type.kind === 'json' || (type.kind === 'choice' && type.multiple))
    return 'A list suits only a field that holds one plain value.';
  if (options.length === 0) return 'A list needs at least one value.';

  const allowed = new Set<string>();
  for (const option of options) {
    const value = storedValue(option, type);
    if (value === undefined) return `"${option}" is not a value that this field can hold.`;
    allowed.add(value);
  }
  const named = options.slice(0, MOST_NAMED).join(', ');
  const more = options.length - MOST_NAMED;
  return {
    code: 'invalid_choice',
    complaint: `must be one of: ${named}${more > 0 ? ` and ${more} more` : ''}`,
    holds: (value) => allowed.has(value),
  };
}
