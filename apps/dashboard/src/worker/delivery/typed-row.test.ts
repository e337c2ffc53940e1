import type { ValueType } from '#protocol';
import { createRowTyper } from './typed-row.js';

const INT: ValueType = { kind: 'integer', min: '-2147483648', max: '2147483647' };
const BIGINT: ValueType = { kind: 'integer', min: '0', max: '18446744073709551615' };

const fieldOf = (name: string, type: ValueType) => ({
  name,
  type,
  label: name,
  aliases: [],
  required: false,
  unique: false,
});
const SHEET = { name: 's', importer: 't', reading: {} };

it.each<[ValueType, string, unknown]>([
  [INT, '42', 42],
  [BIGINT, '42', '42'],
  [BIGINT, '9007199254740993', '9007199254740993'],
  [{ kind: 'integer' }, '42', '42'],
  [{ kind: 'decimal' }, '12345678901234567.89', '12345678901234567.89'],
  [{ kind: 'float', bits: 64 }, '1.5', 1.5],
  [{ kind: 'boolean' }, 'no', false],
  [{ kind: 'boolean' }, 'yes', true],
  [{ kind: 'text' }, '007', '007'],
  [{ kind: 'json' }, '[9007199254740993]', '[9007199254740993]'],
  [{ kind: 'datetime', fractionDigits: 0 }, '2024-03-25 14:30', '2024-03-25T14:30:00'],
  [
    { kind: 'datetime', fractionDigits: 0, instant: true },
    '2024-03-25T14:30+01:00',
    '2024-03-25T13:30:00Z',
  ],
  [INT, ' ', null],
])('gives %j, written as %j, as %j', (type, cell, value) => {
  const columns = [{ header: 'A', field: 'a', conventions: { decimal: '.' as const } }];
  const toTyped = createRowTyper({ ...SHEET, columns }, [fieldOf('a', type)]);
  expect(toTyped({ number: 2, cells: [cell] })).toEqual({ a: value });
});

it('applies value mappings and fixed values, and leaves out fields that have neither', () => {
  const toTyped = createRowTyper(
    {
      ...SHEET,
      columns: [{ header: 'A', field: 'a', values: [['one', '1']] }],
      fixed: [{ field: 'b', value: '2' }],
    },
    ['a', 'b', 'c'].map((name) => fieldOf(name, INT)),
  );
  expect(toTyped({ number: 2, cells: ['one'] })).toStrictEqual({ a: 1, b: 2 });
});
