// An entry of its own, `#rules`, so that only those who apply rules load class-validator and re2js.
import { isEmail, isURL, length } from 'class-validator';
import { msg, type Message } from '#messages';
import type { ColumnPlan, FieldInfo, FieldRule, ValueType } from '#protocol';
import { limitsOf, type Limit } from './casts/limits.js';
import { isRejection, reject, type Cast } from './common/rejection.js';
import { columnSource, createFieldReader, type FieldReader, type ValueSource } from './mapping.js';
import { listLimit } from './rules/list.js';
import { patternLimit } from './rules/pattern.js';
import { isPhoneNumber } from './rules/phone.js';
import { isPlainEmail } from './rules/plain-email.js';
import { isOutsideColumn, rangeLimit } from './rules/range.js';
import { storedValue } from './rules/stored-value.js';
import { boundsOf, type LimitOrProblem } from './rules/wording.js';

export { isPlainEmail };

const TEXT_RULES = {
  email: {
    ...reject('rule_failed', 'value.notEmail'),
    holds: (value: string) => isPlainEmail(value) || (value.isWellFormed() && isEmail(value)),
  },
  url: {
    ...reject('rule_failed', 'value.notUrl'),
    holds: (value: string) => isURL(value),
  },
  phone: {
    ...reject('rule_failed', 'value.notPhone'),
    holds: isPhoneNumber,
  },
};

/** Tests of a value that is already cast and not blank. A rule that has a problem gives none. */
export function limitsOfRules(rules: readonly FieldRule[], type: ValueType): Limit[] {
  return rules.map((rule) => compile(rule, type)).filter((each) => 'holds' in each);
}

/** Reads a field as the server would, as far as that takes no database and no code. */
export function createFieldCheck(
  { type, rules = [] }: FieldInfo,
  source: ValueSource,
): FieldReader {
  const read = createFieldReader(type, source);
  const limits = [...limitsOfRules(rules, type), ...limitsOf(type)];
  return (cells) => {
    const value = read(cells);
    if (value === null || isRejection(value)) return value;
    return limits.find((limit) => !limit.holds(value)) ?? value;
  };
}

/** The same for single cells of a column. */
export function createCellCheck(
  field: FieldInfo,
  column: Pick<ColumnPlan, 'conventions' | 'values'> = {},
): Cast {
  const check = createFieldCheck(field, columnSource(column, 0));
  return (cell) => check([cell]);
}

/** A sentence on why the rule is malformed or doesn't suit the type, if that is so. */
export function findRuleProblem(rule: FieldRule, type: ValueType): Message | undefined {
  const result = compile(rule, type);
  return 'holds' in result ? undefined : result;
}

/** The same for each of a field's rules, which must also let some value of the type pass. */
export function findRuleProblems(
  rules: readonly FieldRule[],
  type: ValueType,
): (Message | undefined)[] {
  return rules.map((rule) => findRuleProblem(rule, type) ?? whyNothingPasses(rule, rules, type));
}

function whyNothingPasses(
  rule: FieldRule,
  all: readonly FieldRule[],
  type: ValueType,
): Message | undefined {
  if (rule.kind === 'range' && isOutsideColumn(rule, type))
    return msg('badRule.rangeOutsideColumn');
  if (rule.kind === 'length' && type.kind === 'text') {
    const most = Math.min(type.maxCharacters ?? Infinity, type.maxBytes ?? Infinity);
    if ((rule.min ?? 0) > most) return msg('badRule.lengthAboveColumn', { most });
  }
  if (rule.kind !== 'list') return undefined;
  const limits = [...limitsOfRules(all, type), ...limitsOf(type)];
  const values = rule.options.flatMap((option) => storedValue(option, type) ?? []);
  const passes = (value: string): boolean => limits.every(({ holds }) => holds(value));
  return values.some(passes) ? undefined : msg('badRule.noOptionPasses');
}

function compile(rule: FieldRule, type: ValueType): LimitOrProblem {
  if (rule.kind === 'range') return rangeLimit(rule, type);
  if (rule.kind === 'list') return listLimit(rule.options, type);
  if (type.kind !== 'text') return msg('badRule.textOnly', { kind: rule.kind });
  if (rule.kind === 'pattern') return patternLimit(rule.pattern);
  if (rule.kind === 'length') return lengthLimit(rule.min, rule.max);
  return TEXT_RULES[rule.kind];
}

function lengthLimit(min: number | undefined, max: number | undefined): LimitOrProblem {
  const bounds = [min, max].filter((bound) => bound !== undefined);
  if (bounds.length === 0) return msg('badRule.emptyLength');
  if (!bounds.every((bound) => Number.isInteger(bound) && bound >= 0))
    return msg('badRule.lengthBound');
  if ((min ?? 0) > (max ?? Infinity)) return msg('badRule.reversedLength');
  return {
    ...reject('rule_failed', 'rule.length', boundsOf(min, max)),
    holds: (value) => length(value, min ?? 0, max),
  };
}
