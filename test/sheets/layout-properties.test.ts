import fc from 'fast-check';
import { cellText } from '#protocol';
import { xlsxBytes } from '../support/workbooks.js';
import { fileOf, read } from './read.js';

const RUNS = process.env.TEST_DEPTH === 'all' ? 400 : 30;

const LANGUAGES = [
  {
    names: ['item', 'place', 'count', 'price', 'day'],
    total: 'Total',
    note: 'All prices are given before tax.',
  },
  {
    names: ['Artikel', 'Ort', 'Anzahl', 'Preis', 'Tag'],
    total: 'Summe',
    note: 'Alle Preise gelten ohne die Steuer.',
  },
  {
    names: ['товар', 'место', 'число', 'цена', 'день'],
    total: 'Итого',
    note: 'Все цены указаны без учёта налога.',
  },
  {
    names: ['商品', '場所', '数量', '価格', '日付'],
    total: '合計',
    note: '価格はすべて税抜きで表示しています。',
  },
  // No list has these words.
  {
    names: ['gaia', 'lekua', 'kopurua', 'prezioa', 'eguna'],
    total: 'Guztira',
    note: 'Prezio guztiak zergarik gabe daude.',
  },
];
const ITEMS = [
  'Saw',
  'Total Care Kit',
  'Säge',
  'Пила',
  '斧',
  'Nut, small',
  '12" pan',
  "O'Neil",
  'Sum 41',
];
const PLACES = ['Oslo', 'Rome', 'New York', 'Kyiv'];
const [COUNT, PRICE] = [2, 3];

const record = fc.tuple(
  fc.constantFrom(...ITEMS),
  fc.constantFrom(...PLACES),
  fc.integer({ min: 1, max: 500 }),
  fc.noBias(fc.integer({ min: 100, max: 99_999 })),
  fc.integer({ min: 10, max: 28 }),
);

const tables = fc
  .record({
    language: fc.constantFrom(...LANGUAGES),
    records: fc.array(record, { minLength: 6, maxLength: 110, size: 'max' }),
    delimiter: fc.constantFrom(',', ';', '\t'),
    lineEnd: fc.constantFrom('\n', '\r\n'),
    at: fc.nat(),
    readBytes: fc.oneof(fc.integer({ min: 1, max: 300 }), fc.constant(Infinity)),
  })
  .map((table) => {
    const money = (cents: number) =>
      (cents / 100).toFixed(2).replace('.', table.delimiter === ';' ? ',' : '.');
    const rows = table.records.map(([item, place, count, cents, day]) => [
      item,
      place,
      String(count),
      money(cents),
      `2024-05-${day}`,
    ]);
    const totalOf = (from: number, to: number) => {
      const sum = (column: number) =>
        table.records.slice(from, to).reduce((total, each) => total + Number(each[column]), 0);
      return [table.language.total, '', String(sum(COUNT)), money(sum(PRICE)), ''];
    };
    // Each side has three rows or more.
    const middle = 3 + (table.at % (rows.length - 5));
    return { ...table, header: table.language.names, rows, totalOf, middle };
  });

type Table = typeof tables extends fc.Arbitrary<infer Value> ? Value : never;

const doubled = (text: string) => `"${text.replaceAll('"', '""')}"`;

function write(
  lines: string[][],
  { delimiter, lineEnd }: Table,
  quote = doubled,
  quotesAll = false,
) {
  const spell = (text: string) =>
    quotesAll || text.includes('"') || text.includes(delimiter) ? quote(text) : text;
  return lines.map((cells) => cells.map(spell).join(delimiter) + lineEnd).join('');
}

/** Each gives a file's lines. All the clean rows are among them. */
const LAYOUTS: Record<string, (table: Table) => string[][]> = {
  'nothing else': ({ header, rows }) => [header, ...rows],
  'a blank row inside': ({ header, rows, middle }) => [header, ...rows.toSpliced(middle, 0, [])],
  'the header again': ({ header, rows, middle }) => [header, ...rows.toSpliced(middle, 0, header)],
  'a fence': ({ header, rows }) => [['```csv'], header, ...rows, ['```']],
  'a total': ({ header, rows, totalOf }) => [header, ...rows, totalOf(0, Infinity)],
  subtotals: ({ header, rows, totalOf, middle }) => [
    header,
    ...rows.toSpliced(middle, 0, totalOf(0, middle)),
    totalOf(middle, Infinity),
    totalOf(0, Infinity),
  ],
  'a closing note': ({ header, rows, language }) => [
    header,
    ...rows,
    [language.note, '', '', '', ''],
  ],
  'a note below a blank row': ({ header, rows }) => [header, ...rows, [], ['Acme']],
  units: ({ header, rows }) => [header, ['', '', '[pcs]', '[EUR]', ''], ...rows],
  'a wide title': ({ header, rows }) => [
    ['Shop:', 'North', 'From:', 'Ada', 'Draft:'],
    header,
    ...rows,
  ],
  'a second table': ({ header, rows }) => [
    header,
    ...rows,
    [],
    ['zone', 'staff'],
    ['East', '4'],
    ['West', '5'],
  ],
};

async function expectRows(file: string | Uint8Array, { readBytes }: Table, expected: string[][]) {
  const [whole, cut] = [await read(file), await read(fileOf(file, readBytes))];
  expect(cut.rows).toEqual(whole.rows);
  const taken = whole.rows.filter(({ flag }) => !flag).map(({ cells }) => cells.map(cellText));
  expect(taken).toEqual(expected);
  return whole.rows.filter(({ flag }) => flag);
}

function check(property: (table: Table) => Promise<unknown>) {
  const asserted = fc.asyncProperty(tables, async (table) => void (await property(table)));
  return fc.assert(asserted, { seed: 14, numRuns: RUNS });
}

it.each(Object.keys(LAYOUTS))(
  'gives just the clean rows of a table with %s, at any chunk size',
  (name) => check((table) => expectRows(write(LAYOUTS[name](table), table), table, table.rows)),
);

it.each(['the header again', 'subtotals', 'a closing note', 'units', 'a second table'])(
  'gives just the clean rows of a workbook with %s',
  (name) =>
    check(async (table) => {
      const rows = LAYOUTS[name](table).map((cells) => cells.map((text) => text || null));
      await expectRows(
        xlsxBytes([{ name: 'S', rows }]),
        { ...table, readBytes: Infinity },
        table.rows,
      );
    }),
);

it('takes rows that leave off their last cells', () =>
  check((table) => {
    const rows = table.rows.map((cells, index) =>
      cells.slice(0, index % 3 === 2 ? 2 + (index % 2) : 5),
    );
    return expectRows(write([table.header, ...rows], table), table, rows);
  }));

it.each([0, 1, 2, 3])('fails a row that lacks its cell %d, and no other', (column) =>
  check(async (table) => {
    const { header, rows, middle } = table;
    const lines = [header, ...rows.with(middle, rows[middle].toSpliced(column, 1))];
    expect(await expectRows(write(lines, table), table, rows.toSpliced(middle, 1))).toHaveLength(1);
  }),
);

it('fails a last row that is cut off before its last cell', () =>
  check(async (table) => {
    const { header, rows, at, delimiter } = table;
    const last = write(rows.slice(-1), table);
    const text =
      write([header, ...rows.slice(0, -1)], table) +
      last.slice(0, 1 + (at % last.lastIndexOf(delimiter)));
    expect(await expectRows(text, table, rows.slice(0, -1))).toHaveLength(1);
  }));

it.each([
  ['backslashes', (text: string) => `"${text.replaceAll('"', '\\"')}"`],
  ['single quotes', (text: string) => `'${text.replaceAll("'", "''")}'`],
  ['quotes that are not doubled', (text: string) => `"${text}"`],
  ['formulas', (text: string) => (/^\d+$/.test(text) ? `="${text}"` : doubled(text))],
])('reads cells that are quoted with %s', (_, quote) =>
  check((table) =>
    expectRows(write([table.header, ...table.rows], table, quote, true), table, table.rows),
  ),
);

it('reads tabs with no quoting', () =>
  check((table) => {
    const rows = table.rows.with(table.middle, table.rows[table.middle].with(0, '"Heroes'));
    const text = write([table.header, ...rows], { ...table, delimiter: '\t' }, (cell) => cell);
    return expectRows(text, table, rows);
  }));

it('reads row names', () =>
  check((table) => {
    const rows = table.rows.map((cells, index) => [`r${index}`, ...cells]);
    return expectRows(write([table.header, ...rows], table), table, rows);
  }));
