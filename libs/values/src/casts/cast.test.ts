import type { Cell, ValueType } from '#protocol';
import { createCast, isRejection } from '../index.js';

const TEXT: ValueType = { kind: 'text' };
const JSON_TYPE: ValueType = { kind: 'json' };
const BOOLEAN: ValueType = { kind: 'boolean' };
const PLAN: ValueType = { kind: 'choice', options: ['Pro Plus', 'NA', '1'] };

function read(type: ValueType, cell: Cell) {
  const result = createCast(type)(cell);
  return isRejection(result) ? result.code : result;
}

it.each([
  [TEXT, ' 00731\u00a0', '00731'],
  [TEXT, 'NA', 'NA'],
  [TEXT, ' ', null],
  [TEXT, 1e21, '1000000000000000000000'],
  [TEXT, { kind: 'number', value: '731', text: '00731' }, '00731'],
  [TEXT, { kind: 'date', value: '2024-03-25' }, '2024-03-25'],
  [TEXT, '\ud800', 'invalid_text'],
  [PLAN, 'PROPLUS', 'Pro Plus'],
  [PLAN, 'na', 'NA'],
  [PLAN, 1, '1'],
  [PLAN, '-', 'invalid_choice'],
  [JSON_TYPE, '{"a":  9007199254740993}', '{"a":  9007199254740993}'],
  [JSON_TYPE, true, 'true'],
  [JSON_TYPE, { kind: 'number', value: '731', text: '00731' }, '731'],
  [JSON_TYPE, 'null', 'null'],
  [JSON_TYPE, 'NULL', null],
  [JSON_TYPE, '{a}', 'invalid_json'],
  [BOOLEAN, 'N/A', null],
  [BOOLEAN, 'perhaps', 'invalid_boolean'],
  [BOOLEAN, 2, 'invalid_boolean'],
] as [ValueType, Cell, string | null][])('casts for %j the cell %j to %j', (type, cell, value) => {
  expect(read(type, cell)).toBe(value);
});

it.each([
  [true, false],
  [1, 0],
  ['Yes', 'NO'],
  ['on', 'Off'],
  ['WAHR', 'FALSCH'],
  ['Sí', 'no'],
  ['sim', 'NÃO'],
  ['oui', 'non'],
  ['Да', 'Нет'],
  ['はい', 'いいえ'],
])('reads %s and %s as true and false', (yes, no) => {
  expect([read(BOOLEAN, yes), read(BOOLEAN, no)]).toEqual(['1', '0']);
});

it.each([TEXT, BOOLEAN, { kind: 'integer' }, { kind: 'date' }] as ValueType[])(
  'fails an error cell in %j with its own words',
  (type) => {
    const cell: Cell = { kind: 'error', value: '#N/A', text: 'holds the error #N/A' };
    expect(createCast(type)(cell)).toEqual({
      code: 'unreadable_cell',
      complaint: { key: 'value.ownWords', params: { rest: cell.text } },
    });
  },
);
