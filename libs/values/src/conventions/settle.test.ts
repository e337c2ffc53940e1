import fc from 'fast-check';
import type { Cell, Conventions, ValueType } from '#protocol';
import { ColumnSurvey, createCast, settleConventions, settleNulls } from '../index.js';

const INTEGER: ValueType = { kind: 'integer' };
const DECIMAL: ValueType = { kind: 'decimal' };
const TEXT: ValueType = { kind: 'text' };
const DATE: ValueType = { kind: 'date' };

function column(type: ValueType | undefined, cells: Cell[], chosen?: Conventions) {
  const survey = new ColumnSurvey();
  cells.forEach((cell, index) => survey.add(cell, index + 2));
  return { type, chosen, evidence: JSON.parse(JSON.stringify(survey.evidence())) };
}

function settleFirst(columns: ReturnType<typeof column>[], delimiter = ',') {
  return settleConventions(columns, { delimiter, thisYear: 2026 })[0];
}

it.each([
  [DECIMAL, ['3.000', '2.480,75 €'], ';', ','],
  [DECIMAL, ['1,234', '(12.50)'], ';', '.'],
  [DECIMAL, ['1,234', '1,234,567'], ',', '.'],
  [DECIMAL, ['1.234', '１，５'], ',', ','],
  [DECIMAL, ['1.234'], ',', '.'],
  [DECIMAL, ['1.234'], ';', 'doubt'],
  [DECIMAL, ['1,234', 1.5], ',', 'doubt'],
  [DECIMAL, ['1.5', '2,5'], ',', 'doubt'],
  [DECIMAL, ['12', 1.234], ';', undefined],
  [INTEGER, ['1,234'], ';', '.'],
  [INTEGER, ['3.000'], ',', '.'],
  [INTEGER, ['3.000'], ';', 'doubt'],
  [INTEGER, ['3.000', '12.000'], ',', '.'],
  [INTEGER, ['1.000', '12'], '\t', 'doubt'],
  [INTEGER, ['12 €', '1.000 €'], ',', 'doubt'],
  [INTEGER, ['1.000', 12], ',', 'doubt'],
  [INTEGER, ['2.000', '1.500'], ',', 'doubt'],
  [INTEGER, ['1.000', '12', '3.0'], ',', '.'],
  [INTEGER, ['1.000', '12', '1.000.000'], ',', ','],
  [DECIMAL, ['1.500', '12'], ',', '.'],
  [DECIMAL, ['1.234', "'-3,50"], ',', ','],
])('settles the mark of %j with %j and %s: %s', (type, cells, delimiter, mark) => {
  const { doubt, conventions } = settleFirst([column(type, cells)], delimiter);
  expect(doubt ? 'doubt' : conventions.decimal).toBe(mark);
});

it.each([
  [undefined, ['9,50'], ','],
  [undefined, ['9.50'], '.'],
  [undefined, ['red', '1,2', 'blue'], 'doubt'],
  [undefined, ['1.', '2.'], 'doubt'],
  [undefined, ['9,50', '9.50'], 'doubt'],
  [{ kind: 'text' } as const, ['1,2'], 'doubt'],
])('reads 3.000 beside a column of %j with %j: %s', (type, cells, mark) => {
  const { doubt, conventions } = settleFirst(
    [column(INTEGER, ['3.000']), column(type, cells)],
    ';',
  );
  expect(doubt ? 'doubt' : conventions.decimal).toBe(mark);
});

it.each([
  [['04/03/2024', '25/03/2024'], 'dmy'],
  [['04/03/2024 9:00', 'Mon 3/25/2024 2:30 PM'], 'mdy'],
  [['04/03/2024', '2024-03-25', '25 Mar 2024'], 'doubt'],
  [['25/03/2024', '03/25/2024'], 'doubt'],
  [['04.03.2024'], 'dmy'],
  [['04.03.2024', '03.25.2024'], 'mdy'],
  [['03/03/2024', '2024-03-04'], undefined],
  [['04/03/24', '25/03/24', '30/02/24'], 'dmy'],
  [['04/03/24', '25/03/24', '32/01/24'], 'doubt'],
  [['24/03/05', '24/03/28'], 'doubt'],
  [['24-03-25'], 'doubt'],
  [['99/12/31', '98/01/02', '01/02/03'], 'ymd'],
])('settles the order of %j: %s', (cells, order) => {
  const { doubt, conventions } = settleFirst([column(DATE, cells)]);
  expect(doubt ? 'doubt' : conventions.dateOrder).toBe(order);
});

it('takes the order from other columns of dates, if they agree', () => {
  const open = column(DATE, ['04/03/2024']);
  const [dayFirst, monthFirst] = [column(DATE, ['25/03/2024']), column(DATE, ['03/25/2024'])];
  expect(settleFirst([open, monthFirst]).conventions).toEqual({ dateOrder: 'mdy' });
  expect(settleFirst([dayFirst, monthFirst]).conventions).toEqual({ dateOrder: 'dmy' });
  expect(settleFirst([open, monthFirst, dayFirst]).doubt).toBeDefined();
  expect(settleFirst([open, column(DATE, ['25.03.2024'])]).doubt).toBeDefined();
  expect(settleFirst([open, column(undefined, ['20-11-45'])]).doubt).toBeDefined();
});

it('asks whether 1,000 is one or a thousand beside decimal commas', () => {
  const { doubt } = settleFirst([column(INTEGER, ['1,000']), column(DECIMAL, ['9,50'])]);
  expect(doubt?.readings.map(({ meaning }) => meaning)).toEqual(['1000', '1']);
});

it('explains its guesses', () => {
  expect(settleFirst([column(DATE, ['4 Mar 24', '25/03/2024'], { round: true })])).toEqual({
    conventions: { dateOrder: 'dmy', latestYear: 2046, round: true },
    guesses: [
      { convention: 'dateOrder', reason: 'Day first, since row 3 has 25/03/2024.' },
      {
        convention: 'latestYear',
        reason: 'Two-digit years are from 1947 to 2046, as in 4 Mar 24 in row 2.',
      },
    ],
  });
});

it('shows both readings of a doubt', () => {
  expect(settleFirst([column(DATE, ['', '04/03/2024'])]).doubt).toMatchObject({
    row: 3,
    value: '04/03/2024',
    readings: [
      { choice: 'dmy', meaning: '4 March 2024' },
      { choice: 'mdy', meaning: '3 April 2024' },
    ],
  });
  expect(settleFirst([column(DECIMAL, ['1.5', '2,5', '1,234'])]).doubt).toMatchObject({
    reason: 'The column has both marks: row 2 has 1.5, and row 3 has 2,5.',
    readings: [
      { choice: '.', meaning: '1234' },
      { choice: ',', meaning: '1.234' },
    ],
  });
});

it('follows a choice against the evidence, and drops what the type has no use for', () => {
  expect(settleFirst([column(DATE, ['25/03/2024'], { dateOrder: 'mdy', decimal: ',' })])).toEqual({
    conventions: { dateOrder: 'mdy' },
    guesses: [{ convention: 'dateOrder', reason: 'Month first, as chosen.' }],
  });
});

it('reads a column of dates rightly or asks', () => {
  const days = fc.integer({ min: 0, max: 25_000 }).map((day) => new Date(day * 86_400_000));
  const pattern = fc.constantFrom('d/m/Y', 'm/d/Y', 'd-m-y', 'm/d/y', 'd.m.y', 'Y/m/d');
  const property = fc.property(fc.array(days, { minLength: 1 }), pattern, (dates, layout) => {
    const isoDates = dates.map((date) => date.toISOString().slice(0, 10));
    const cells = isoDates.map((iso) => {
      const [Y, m, d] = iso.split('-');
      const parts: Record<string, string> = { Y, m, d, y: Y.slice(2) };
      return layout.replace(/[Ymdy]/g, (letter) => parts[letter]);
    });
    const { doubt, conventions } = settleFirst([column(DATE, cells)]);
    const order = layout.replace(/\W/g, '').toLowerCase();
    if (doubt) expect(doubt.readings.map(({ choice }) => choice)).toContain(order);
    else expect(cells.map(createCast(DATE, conventions))).toEqual(isoDates);
  });
  fc.assert(property, { seed: 14, numRuns: 1000 });
});

describe('null markers', () => {
  const FILE = { thisYear: 2026 };

  it.each([
    [TEXT, ['\\N'], ['\\N']],
    [TEXT, ['NULL', '5'], []],
    [INTEGER, ['NULL', '\\N'], ['\\N', 'NULL']],
    [INTEGER, ['null', 'NA'], []],
    [{ kind: 'choice', options: ['a'] }, ['NULL'], ['NULL']],
    [{ kind: 'choice', options: ['Null'] }, ['NULL'], []],
    [undefined, ['NULL', 'NULL', '$5'], ['NULL']],
    [undefined, ['2024-03-25', '25 March 2024', 'soon', 'NULL'], ['NULL']],
    [undefined, ['Ada', '5', 'NULL'], []],
    [undefined, ['NULL'], []],
  ] as [ValueType, Cell[], string[]][])('are found in %j with %j: %j', (type, cells, nulls) => {
    const columns = [column(TEXT, ['NULL']), column(type, cells)];
    expect(settleNulls(columns, FILE)).toEqual(nulls);
    expect(settleFirst(columns).conventions).toEqual(nulls.length > 0 ? { nulls } : {});
  });

  it('are only those that were named, which have no say in a mark', () => {
    const nulls = ['-9,9'];
    const survey = new ColumnSurvey(nulls);
    ['1.5', '-9,9', '\\N', 'NULL'].forEach((cell, row) => survey.add(cell, row));
    const columns = [{ type: DECIMAL, evidence: survey.evidence() }, column(undefined, ['\\N'])];
    const settled = settleConventions(columns, { ...FILE, nulls });
    expect(settled.map(({ conventions }) => conventions)).toEqual([{ decimal: '.', nulls }, {}]);
    expect(settleNulls(columns, { ...FILE, nulls: [] })).toEqual([]);
  });

  it('are not looked for among failed rows, where they were written as blanks', () => {
    const columns = [column(INTEGER, ['NULL']), column(TEXT, ['\\N'])];
    expect(settleNulls(columns, { ...FILE, isFailedRows: true })).toEqual([]);
  });
});

it('notes the first likely serial date, and takes serial dates if that was chosen', () => {
  const dates = column(DATE, ['2024', '20240325', '45352,5', '45353'], { serialDates: true });
  expect(dates.evidence.serial).toEqual({ row: 4, value: '45352,5' });
  expect(column(DATE, [12, 45352]).evidence.serial).toEqual({ row: 3, value: '45352' });
  expect(settleFirst([dates]).conventions).toEqual({ serialDates: true });
});
