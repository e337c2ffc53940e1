import { RE2JS } from 're2js';
import { msg } from '#messages';
import { messageOf } from '#protocol';
import { reject } from '../common/rejection.js';
import type { LimitOrProblem } from './wording.js';

const LONGEST_PATTERN = 512;
const LARGEST_PROGRAM = 1000;
/** At worst a match takes a step for each character and instruction. A longer value fails untried. */
const MOST_STEPS = 2_000_000;

export function patternLimit(pattern: string): LimitOrProblem {
  if (pattern === '') return msg('badRule.emptyPattern');
  if (pattern.length > LONGEST_PATTERN)
    return msg('badRule.longPattern', { limit: LONGEST_PATTERN });

  let compiled: RE2JS;
  try {
    compiled = RE2JS.compile(pattern);
  } catch (error) {
    const cause = messageOf(error).replace('error parsing regexp: ', '');
    return msg('badRule.invalidPattern', { cause });
  }
  if (compiled.programSize() > LARGEST_PROGRAM) return msg('badRule.complexPattern');

  const longestValue = MOST_STEPS / compiled.programSize();
  return {
    ...reject('rule_failed', 'rule.pattern', { pattern }),
    holds: (value) => value.length <= longestValue && compiled.testExact(value),
  };
}
