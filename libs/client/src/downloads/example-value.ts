import { choicesOf, type FieldInfo, type FieldRule, type ValueType } from '#protocol';
import { limitsOfRules } from '#rules';
import { createCast, limitsOf } from '#values';
import { exampleOfPattern } from './pattern-example.js';

const USUAL_VALUES: Record<ValueType['kind'], string[]> = {
  text: ['Example'],
  integer: ['1'],
  decimal: ['12.5', '1', '0.5', '0'],
  float: ['12.5', '1'],
  date: ['2024-03-25'],
  datetime: ['2024-03-25 14:30:00'],
  time: ['14:30:00'],
  boolean: ['yes'],
  choice: [],
  json: ['{}'],
  uuid: ['3f2b8c1e-5d4a-4e6f-9a7b-0c1d2e3f4a5b'],
};

const RULE_VALUES = {
  email: ['ada@example.com', 'a@b.co'],
  url: ['https://example.com', 'a.co'],
  phone: ['202-555-0123', '5550123'],
};

/** Several lengths are tried for a pattern, since another rule may bound it. */
const EXTRA_REPEATS = [2, 0, 1, 4, 8, 16];
/** A rule may ask for any length, but an example is only there to be read. */
const LONGEST_EXAMPLE = 1000;

/** Values for a field's example cell, best first: its own example, then made-up ones that pass. */
export function exampleValues(field: FieldInfo): string[] {
  const { type, rules = [], example } = field;
  const given = example === undefined ? [] : [example];
  // Nothing is known of the rows that it could refer to.
  if (refersToRow(field) && !field.required) return given;

  const cast = createCast(type, { decimal: '.' });
  const limits = [...limitsOf(type), ...limitsOfRules(rules, type)];
  const isValid = (text: string): boolean => {
    const value = cast(text);
    return typeof value === 'string' && limits.every(({ holds }) => holds(value));
  };
  return [...given, ...(choicesOf(field) ?? candidatesFor(field)).filter(isValid)];
}

function refersToRow({ name, relation }: FieldInfo): boolean {
  return relation !== undefined || /_id$|\p{Ll}Id$/u.test(name);
}

function candidatesFor({ name, type, rules = [] }: FieldInfo): string[] {
  // A rule in an importer's code is not known here, but the field's name often gives it away.
  const guessed = Object.entries(RULE_VALUES).flatMap(([kind, values]) =>
    type.kind === 'text' && name.toLowerCase().endsWith(kind) ? values : [],
  );
  const bounds =
    type.kind === 'integer' ? [type.min, type.max].flatMap((bound) => bound ?? []) : [];
  const shortened = type.kind === 'text' ? ['Example'.slice(0, type.maxCharacters), 'E'] : [];
  return [
    ...guessed,
    ...USUAL_VALUES[type.kind],
    ...rules.flatMap(candidatesOfRule),
    ...shortened,
    ...bounds,
  ];
}

function candidatesOfRule(rule: FieldRule): string[] {
  switch (rule.kind) {
    case 'range':
      return [rule.min, rule.max].flatMap((bound) => bound ?? []);
    case 'length':
      return ['Example'.padEnd(Math.min(rule.min ?? 0, LONGEST_EXAMPLE), 'x').slice(0, rule.max)];
    case 'pattern':
      return EXTRA_REPEATS.map((extra) => exampleOfPattern(rule.pattern, extra));
    case 'list':
      return rule.options;
    default:
      return RULE_VALUES[rule.kind];
  }
}
