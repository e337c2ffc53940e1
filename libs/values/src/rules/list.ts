import { list, msg } from '#messages';
import type { ValueType } from '#protocol';
import { reject } from '../common/rejection.js';
import { storedValue } from './stored-value.js';
import type { LimitOrProblem } from './wording.js';

const MOST_NAMED = 10;

export function listLimit(options: readonly string[], type: ValueType): LimitOrProblem {
  if (type.kind === 'json' || (type.kind === 'choice' && type.multiple))
    return msg('badRule.listType');
  if (options.length === 0) return msg('badRule.emptyList');

  const allowed = new Set<string>();
  for (const option of options) {
    const value = storedValue(option, type);
    if (value === undefined) return msg('badRule.listOption', { option });
    allowed.add(value);
  }
  const named = list(options.slice(0, MOST_NAMED));
  const more = options.length - MOST_NAMED;
  return {
    ...(more > 0
      ? reject('invalid_choice', 'value.notOneOfMany', { options: named, more })
      : reject('invalid_choice', 'value.notOneOf', {
          options: named,
        })),
    holds: (value) => allowed.has(value),
  };
}
