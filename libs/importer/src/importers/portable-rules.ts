import type { FieldRule, ValueType } from '#protocol';
import { findRuleProblem } from '#rules';
import { plainDecimal } from '#values';
import type { Class } from '../common/define-importer.js';
import type { DtoRow, PropertyType } from './dto/dto-row.js';
import { builtInArguments, hasNoOptions } from './dto/dto-rules.js';
import { RuleSet } from './dto/rule-set.js';

/** Those of a property's rules that a client can apply, without flagging a value that the DTO takes. */
export function portableRules(
  dto: Class<DtoRow>,
  name: string,
  property: PropertyType,
  type: ValueType,
): FieldRule[] | undefined {
  const translate = translatorFor(property, type);
  // A setter may change the value before the rules see it.
  if (!translate || name in dto.prototype) return undefined;

  const rules = RuleSet.of(dto)
    .unconditionalFor(name)
    .flatMap((rule) => {
      const given = builtInArguments(rule);
      return (given && translate(rule.name, given)) ?? [];
    })
    .filter((rule) => findRuleProblem(rule, type) === undefined);
  // Decorators apply from the bottom up.
  return rules.length > 0 ? rules.reverse() : undefined;
}

type Translator = (rule: string, given: unknown[]) => FieldRule | undefined;

/** Only where the DTO gets the very value that the cast gave. */
function translatorFor(property: PropertyType, { kind }: ValueType): Translator | undefined {
  if (property === 'string' && (kind === 'text' || kind === 'choice')) return textRule;
  const isNumber = kind === 'integer' || kind === 'decimal' || kind === 'float';
  return property === 'number' && isNumber ? numberRule : undefined;
}

function textRule(rule: string, given: unknown[]): FieldRule | undefined {
  const [first, second] = given;
  if (rule === 'isEmail') return hasNoOptions(given) ? { kind: 'email' } : undefined;
  if (rule === 'isUrl') return hasNoOptions(given) ? { kind: 'url' } : undefined;
  if (rule === 'isIn')
    return listOf(first, (value) => (typeof value === 'string' ? value : undefined));
  if (typeof first !== 'number') return undefined;
  if (rule === 'minLength') return { kind: 'length', min: first };
  if (rule === 'maxLength') return { kind: 'length', max: first };
  const max = typeof second === 'number' ? second : undefined;
  return rule === 'isLength' ? { kind: 'length', min: first, max } : undefined;
}

function numberRule(rule: string, [first]: unknown[]): FieldRule | undefined {
  if (rule === 'isIn') return listOf(first, digitsOf);
  if (rule === 'min') return { kind: 'range', min: digitsOf(first) };
  return rule === 'max' ? { kind: 'range', max: digitsOf(first) } : undefined;
}

/** A value of another type equals no cell, so leaving it out changes nothing. */
function listOf(
  values: unknown,
  spell: (value: unknown) => string | undefined,
): FieldRule | undefined {
  if (!Array.isArray(values)) return undefined;
  return { kind: 'list', options: values.flatMap((value) => spell(value) ?? []) };
}

function digitsOf(value: unknown): string | undefined {
  return typeof value === 'number' ? plainDecimal(String(value)) : undefined;
}
