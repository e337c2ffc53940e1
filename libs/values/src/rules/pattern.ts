import { RE2JS } from 're2js';
import { messageOf } from '#protocol';
import type { LimitOrProblem } from './wording.js';

const LONGEST_PATTERN = 512;
const LARGEST_PROGRAM = 1000;
/** At worst a match takes a step for each character and instruction. A longer value fails untried. */
const MOST_STEPS = 2_000_000;

export function patternLimit(pattern: string): LimitOrProblem {
  if (pattern === '') return 'The pattern is empty.';
  if (pattern.length > LONGEST_PATTERN)
    return `A pattern can have at most ${LONGEST_PATTERN} characters.`;

  let compiled: RE2JS;
  try {
    compiled = RE2JS.compile(pattern);
  } catch (error) {
    const cause = messageOf(error).replace('error parsing regexp: ', '');
    return `The pattern is not valid (${cause}). Look-arounds and back-references can't be used.`;
  }
  if (compiled.programSize() > LARGEST_PROGRAM)
    return 'The pattern is too complex. Use smaller counts in its repeats.';

  const longestValue = MOST_STEPS / compiled.programSize();
  return {
    code: 'rule_failed',
    complaint: `must match the pattern ${pattern}`,
    holds: (value) => value.length <= longestValue && compiled.testExact(value),
  };
}
