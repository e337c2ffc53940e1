import 'reflect-metadata';
import * as rules from 'class-validator';
import { portableRules } from './portable-rules.js';

const TEXT = ['string', { kind: 'text' }];
const NUMBER = ['number', { kind: 'decimal' }];

function rulesOf(decorators, [property, type], Row = class {}) {
  for (const decorate of decorators.toReversed()) decorate(Row.prototype, 'value');
  return portableRules(Row, 'value', property, type);
}

it.each([
  [[rules.IsOptional(), rules.IsEmail()], TEXT, [{ kind: 'email' }]],
  [[rules.IsUrl(), rules.MaxLength(9)], TEXT, [{ kind: 'url' }, { kind: 'length', max: 9 }]],
  [[rules.Length(1, 4)], TEXT, [{ kind: 'length', min: 1, max: 4 }]],
  [[rules.MinLength(2, { message: 'Too short.' })], TEXT, [{ kind: 'length', min: 2 }]],
  [[rules.IsIn(['a', 1])], TEXT, [{ kind: 'list', options: ['a'] }]],
  [[rules.IsIn([1, 2.5])], NUMBER, [{ kind: 'list', options: ['1', '2.5'] }]],
  [
    [rules.Min(1e-7), rules.Max(5)],
    NUMBER,
    [
      { kind: 'range', min: '0.0000001' },
      { kind: 'range', max: '5' },
    ],
  ],
])('translates built-in rules (%#)', (decorators, field, expected) => {
  expect(rulesOf(decorators, field)).toEqual(expected);
});

it.each([
  ['options', [rules.IsEmail({ require_tld: false })], TEXT],
  ['a condition', [rules.ValidateIf(() => false), rules.Min(0)], NUMBER],
  ['a condition of its own', [rules.Min(0, { validateIf: () => false })], NUMBER],
  [
    'a borrowed name',
    [rules.ValidateBy({ name: 'min', constraints: [3], validator: { validate: () => true } })],
    NUMBER,
  ],
  ['an endless bound', [rules.Max(Infinity)], NUMBER],
  ['a value that is converted first', [rules.IsIn([7])], ['number', { kind: 'text' }]],
])('leaves a rule with %s to the server', (_, decorators, field) => {
  expect(rulesOf(decorators, field)).toBeUndefined();
});

it('leaves the rules of a property with a setter to the server', () => {
  class Row {
    set value(text) {
      this.lower = text.toLowerCase();
    }
  }
  expect(rulesOf([rules.IsIn(['a'])], TEXT, Row)).toBeUndefined();
});
