import fc from 'fast-check';
import type { Cell, Conventions } from '#protocol';
import {
  ColumnSurvey,
  createCast,
  isRejection,
  limitsOf,
  proposeTypes,
  settleConventions,
  TypeSurvey,
} from '../index.js';

const FILE = { delimiter: ',', thisYear: 2026, isNewTable: true };
const INT = { kind: 'integer', min: '-2147483648', max: '2147483647' };
const UUID = '123E4567-e89b-12d3-a456-426614174000';

function column(cells: Cell[], chosen?: Conventions) {
  const [survey, typeSurvey] = [new ColumnSurvey(), new TypeSurvey()];
  cells.forEach((cell, index) => {
    survey.add(cell, index + 2);
    typeSurvey.add(cell);
  });
  const typeEvidence = JSON.parse(JSON.stringify(typeSurvey.evidence()));
  return { evidence: survey.evidence(), typeEvidence, chosen };
}

it.each([
  [['0', '1', 'NA', ''], INT],
  [['12.0', '-2147483648', 20240325], INT],
  [['2147483648'], { kind: 'integer', min: '-9223372036854775808', max: '9223372036854775807' }],
  [['9223372036854775808'], { kind: 'decimal', precision: 19, scale: 0 }],
  [['$1,204.50', '(3.10)'], { kind: 'decimal', precision: 6, scale: 2 }],
  [['1.234.567', '12.000'], INT],
  [['1 234 567', '950'], INT],
  [['CHF 5', 'CHF 7.50'], { kind: 'decimal', precision: 3, scale: 2 }],
  [['12%', '0'], { kind: 'decimal', precision: 2, scale: 2 }],
  [['1,234'], { kind: 'decimal', precision: 7, scale: 3 }],
  [['\\N', 'NULL', "'-3"], INT],
  [['(5)', '12', '1,200,000'], INT],
  [['(120)', '(45)'], INT],
  [['12.50', '12.5', '-0.25'], { kind: 'decimal', precision: 4, scale: 2 }],
  [['$5', '5', '5.00'], { kind: 'decimal', precision: 3, scale: 2 }],
  [['0', '0.00', '1.5', '2.50', '2.50', '15'], { kind: 'decimal', precision: 4, scale: 2 }],
  [['9:30', '14:45'], { kind: 'time', fractionDigits: 0 }],
  [['1:20', '1:05'], { kind: 'time', fractionDigits: 0 }],
  [['37:30', '38:45'], { kind: 'time', fractionDigits: 0 }],
  [['Si', 'No'], { kind: 'boolean' }],
  [['SÍ', 'NO'], { kind: 'boolean' }],
  [['DA', 'NE'], { kind: 'boolean' }],
  [['1.5e-40'], { kind: 'float', bits: 64 }],
  [['04/03/2024', '2024-03-25 00:00'], { kind: 'date' }],
  [['2024-03-25T14:30:00.120Z'], { kind: 'datetime', fractionDigits: 2 }],
  [['9:30', { kind: 'date', value: '255:10:10.5' }], { kind: 'time', fractionDigits: 1 }],
  [['Y', 'n'], { kind: 'boolean' }],
  [[true, { kind: 'error', value: '#N/A', text: 'holds the error #N/A' }], { kind: 'boolean' }],
  [['{"a":1}', '[]'], { kind: 'json' }],
  [[UUID], { kind: 'uuid' }],
  [[' 🎉🎉🎉 ', 'NA'], { kind: 'text', maxCharacters: 3 }],
] as [Cell[], object][])('proposes for %j the type %j', (cells, type) => {
  expect(proposeTypes([column(cells)], FILE)).toEqual([type]);
});

it.each([
  [['10001', '00731']],
  [[{ kind: 'number', value: '731', text: '00731' }]],
  [['+4930123456']],
  [['0E8', '1E5']],
  [['192.168.100.200', '10.100.200.101']],
  [['555 123 456', '600 700 800']],
  [['RM101', 'RM102']],
  [['SAR-100', 'NA', 'SAR-200']],
  [['1.23457E+15']],
  [['$5', '€5']],
  [['12%', '15']],
  [['1.5', '2,5']],
  [['', 'NA']],
  [['F', 'F']],
  [['N', 'S']],
  [['NO', 'SI']],
  [['ON', 'NU']],
  [['da', 'no', 'ja']],
  [['1.1', '1.2', '1.10']],
  [['1,10', '1,1']],
  [[1.1, '1.10']],
  [['250', '250.00']],
  [["'00123"]],
  [["'98", "'24"]],
  [['(1)', '(2)']],
  [['(2019)', '(2021)']],
  [['12.5', '(1)', '7.0']],
  [['-4', '(1)', '7']],
  [['[1]', '[12]']],
  [['1:20', '1:50']],
  [['25:23', '18:25']],
  [['1.2.10', '3.1.12']],
  [['2024-03-25T14:30:00+01:00']],
  [['2024-03-25T14:30:00Z', '2024-03-25 14:30:00']],
  [['2024-03-25 14:30:00.1234567']],
  [['2023-02-30', '2023-02-28']],
  [['25/03/2024', '03/25/2024']],
] as [Cell[]][])('keeps %j as text', (cells) => {
  expect(proposeTypes([column(cells)], FILE)[0].kind).toBe('text');
});

it("follows the file's evidence and what was chosen", () => {
  expect(proposeTypes([column(['3.000']), column(['9,50'])], FILE)[0]).toEqual(INT);
  expect(proposeTypes([column(['1,234'], { decimal: '.' })], FILE)).toEqual([INT]);
  const zoned = column(['2024-03-25T14:30:00+01:00'], { timeZone: 'UTC' });
  expect(proposeTypes([zoned], FILE)).toEqual([{ kind: 'datetime', fractionDigits: 0 }]);
});

it.each([[['1.000', '12', '5.000', '1']], [['1.500', '12']]])(
  'asks whether %j has thousands',
  (cells) => {
    const open = column(cells);
    const [type] = proposeTypes([open], FILE);
    expect(settleConventions([{ ...open, type }], FILE)[0].doubt?.convention).toBe('decimal');
    expect(proposeTypes([column(cells, { decimal: ',' })], FILE)).toEqual([INT]);
  },
);

it('gives named null markers no say in a type', () => {
  const survey = new TypeSurvey(['nil', '-9.5']);
  for (const cell of ['nil', -9.5, '7']) survey.add(cell);
  expect(proposeTypes([{ ...column(['7']), typeEvidence: survey.evidence() }], FILE)).toEqual([
    INT,
  ]);
});

it('finds equal numbers however far apart, and none among amounts of two places', () => {
  const amounts = Array.from({ length: 25_000 }, (_, index) => (index * 7.01).toFixed(2));
  expect(proposeTypes([column(amounts)], FILE)[0].kind).toBe('decimal');
  expect(proposeTypes([column([...amounts, '70170.1'])], FILE)[0].kind).toBe('text');
});

const spellings = [
  /^-?[1-9]\d{0,21}$/,
  /^[1-9]\d{0,2}[.,]\d{3}$/,
  /^\$?[1-9]\d{0,2}([.,]\d{1,3}){0,2}[%-]?$/,
  /^[1-9][.,]\d{0,20}E[+-]\d{1,2}$/,
  /^[0-3][1-9][/-][01][12][/-](20)?[0-3]\d$/,
  /^(29\/02\/00|1\/2\/03|02\/29\/00|99\/1\/2|4\.3\.2024|25-Mar-24|03\/03\/03)$/,
  /^(0001-01-01|2024-03-31|9999-12-31)( (00|02|23|24):00:00(\.\d{1,7})?(Z|\+01:00)?)?$/,
  /^-?\d{1,3}:[0-5]\d(:59(\.\d{1,7})?)?$/,
  /^(yes|No|1|0|ja|F|\[1\]|\{\})$/,
].map((pattern): fc.Arbitrary<Cell> => fc.stringMatching(pattern));
const oddCell = fc.oneof(
  ...spellings,
  fc.string({ unit: 'grapheme' }),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.boolean(),
  fc.constantFrom<Cell>('', 'null', '-', UUID, { kind: 'date', value: '2024-03-25 14:30:00.5' }),
  fc.constant<Cell>({ kind: 'number', value: '1', text: '001' }),
);
const cells = fc.oneof(
  ...[...spellings, oddCell].map((usual) =>
    fc.array(fc.oneof({ arbitrary: usual, weight: 12 }, oddCell), { minLength: 1, maxLength: 4 }),
  ),
);
const choices = fc.record(
  {
    dateOrder: fc.constantFrom('dmy', 'mdy', 'ymd'),
    decimal: fc.constantFrom('.', ','),
    latestYear: fc.constantFrom(1999, 2030),
    timeZone: fc.constantFrom('Asia/Tokyo', 'America/Lima'),
    round: fc.boolean(),
  },
  { requiredKeys: [] },
);

it('proposes types that take every cell, however a doubt is answered', () => {
  const kinds = new Set<string>();
  const table = fc.array(fc.tuple(cells, fc.oneof(fc.constant({}), choices)), { maxLength: 4 });
  const property = fc.property(table, fc.constantFrom(',', ';'), (given, delimiter) => {
    const file = { ...FILE, delimiter };
    const columns = given.map(([values, chosen]) => column(values, chosen));
    const types = proposeTypes(columns, file);
    const typed = columns.map((each, index) => ({ ...each, type: types[index] }));

    settleConventions(typed, file).forEach(({ conventions, doubt }, index) => {
      kinds.add(types[index].kind);
      const answers = doubt?.readings.map(({ choice }) => ({ [doubt.convention]: choice })) ?? [{}];
      for (const answer of answers) {
        const values = given[index][0].map(createCast(types[index], { ...conventions, ...answer }));
        expect(values.filter(isRejection)).toEqual([]);
        const kept = values.filter((value) => typeof value === 'string');
        expect(limitsOf(types[index]).filter((limit) => !kept.every(limit.holds))).toEqual([]);
      }
    });
  });
  fc.assert(property, { seed: 15, numRuns: 3000 });
  expect([...kinds].sort().join(' ')).toMatch(/^boolean date datetime decimal float integer json/);
});
