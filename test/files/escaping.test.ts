import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import Papa from 'papaparse';
import { openWorkbook, writeWorkbook } from '#sheets';
import { createCast, isRejection } from '#values';
import { fileOf, read, readSheet } from '../sheets/read.js';
import { bytesOf, fileOfFailures, partOf, savedAgain, seenElsewhere } from './written.js';

const PIECES = [
  ..."'''=+-@＝ \t\r\n\",;|<&>_\0\x1b\x1a\x85\ufeff\uffffé😀a017.",
  ...['_x000D_', '_x005F', '#ERROR ', '#N/A', '-5', '+49 30 1', '\r\n', 'Rowgate reason'],
];
const text = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 5 });
const RUNS = /^\s*[=+@＝]|^[\t\r]|^\s*-(?!\d+([.,]\d+)?$)/;
const plain = (...headers) => ({ columns: headers.map((header) => ({ header })) });

describe.each(['csv', 'xlsx'])('a %s file of failed rows', (format) => {
  it('gives back every text exactly, and holds no formula', async () => {
    const header = text.map((each) => `${each}h`.trim());
    const rows = fc.array(fc.tuple(text, text, fc.constant('end')), {
      minLength: 1,
      size: 'medium',
    });
    const roundTrips = async (headers, cells) => {
      const bytes = await fileOfFailures(format, cells, plain(...headers));
      const table = await read(bytes);
      expect([table.header, table.cells]).toEqual([headers, cells]);

      const seen =
        format === 'csv'
          ? Papa.parse(bytes.toString(), { delimiter: ',' }).data
          : seenElsewhere(bytes);
      expect(seen.length).toBeGreaterThan(cells.length);
      expect(seen.flat().filter((cell) => RUNS.test(cell))).toEqual([]);
    };
    await fc.assert(fc.asyncProperty(fc.tuple(header, header, header), rows, roundTrips), {
      seed: 5,
      numRuns: 60,
    });
  });

  it.each(['csv', 'xlsx', 'xls', 'ods'])(
    'is read the same once saved again as %s',
    async (bookType) => {
      const cells = [
        '=1+1',
        "'=1",
        "'t Hooft",
        '+49 30 1234',
        '00123',
        '1.10',
        '3/4',
        '1E5',
        '12345678901234567',
        'Jörg',
      ];
      const bytes = await fileOfFailures(format, [cells], plain(...cells.map((_, n) => `=h${n}`)));
      const table = await read(savedAgain(bytes, bookType));
      expect([table.header[0], table.cells]).toEqual(['=h0', [cells]]);
    },
  );

  it('gives each typed cell the value or the failure that it had, under any convention', async () => {
    const cells = [
      ...[1.234, -12.345, 1234.5, 45000, 20240325, 12.3, 1e21, 1e-7, 0.1 + 0.2, true, false],
      { kind: 'number', value: '123', text: '00123' },
      { kind: 'number', value: '12345678901234567890' },
      ...[
        '2024-03-04',
        '2024-03-04 05:06:07',
        '2024-03-04 05:06:07.25',
        '1899-01-02',
        '26:00:00',
        '-01:00:00',
      ].map((value) => ({ kind: 'date', value })),
      { kind: 'error', value: '#DIV/0!', text: 'holds the error #DIV/0!' },
    ];
    const types = [
      ...['text', 'integer', 'decimal', 'date', 'boolean', 'json'].map((kind) => ({ kind })),
      { kind: 'time', fractionDigits: 3 },
      { kind: 'datetime', fractionDigits: 3, instant: true },
    ];
    for (const type of types) {
      for (const conventions of [{}, { decimal: ',', dateOrder: 'dmy', timeZone: 'Asia/Tokyo' }]) {
        const sheet = {
          columns: [{ header: 'a', field: 'a', conventions }],
          fields: [{ name: 'a', type }],
        };
        const table = await read(
          await fileOfFailures(
            format,
            cells.map((cell) => [cell]),
            sheet,
          ),
        );
        const outcomes = (list, chosen) =>
          list.map(createCast(type, chosen)).map((each) => (isRejection(each) ? 'fails' : each));
        expect(outcomes(table.cells.flat(), conventions)).toEqual(outcomes(cells, conventions));
        expect(outcomes(table.cells.flat(), {})).toEqual(outcomes(cells, conventions));
      }
    }
  });

  it('is read whatever options its original needed', async () => {
    const bytes = await fileOfFailures(format, [['Jörg', '1']], plain('Column 1', ''));
    for (const headerRow of ['none', 3]) {
      const table = await read(bytes, { headerRow, encoding: 'windows-1252', delimiter: '|' });
      expect([table.header, table.cells]).toEqual([['Column 1', 'Column 2'], [['Jörg', '1']]]);
    }
  });

  it('keeps a cell whose lines look like rows', async () => {
    const rows = [
      ['a', 'b', 'c'],
      ['a', `x,y\n${'1,2,3,4\n'.repeat(6)}1,2,3`, 'c'],
    ];
    expect((await read(await fileOfFailures(format, rows, plain('a', 'b', 'c')))).cells).toEqual(
      rows,
    );
  });
});

it('unescapes no other file', async () => {
  const { cells, isFailedRows } = await read("name,reason\n'=1,#ERROR x\nRowgate reason,'-5\n");
  expect([isFailedRows, cells]).toEqual([
    undefined,
    [
      ["'=1", '#ERROR x'],
      ['Rowgate reason', "'-5"],
    ],
  ]);
});

it('finds the reasons when they were moved under a title, and drops a row that was cleared', async () => {
  const table = await read(
    "To correct\n\nname,ROWGATE REASON,city\n'=1,Row 2: No.,Ulm\n,Row 3: No.,\nAda,,Rome\n",
  );
  expect([table.header, table.cells]).toEqual([
    ['name', 'city'],
    [
      ['=1', 'Ulm'],
      ['Ada', 'Rome'],
    ],
  ]);
});

it('keeps a very long cell whole in CSV, and holds its row back in a workbook', async () => {
  const rows = [['x'.repeat(32_767)], ['x'.repeat(32_768)]];
  expect((await read(await fileOfFailures('csv', rows, plain('a')))).cells).toEqual(rows);
  const { header, cells } = await read(await fileOfFailures('xlsx', rows, plain('a')));
  expect([header, cells]).toEqual([
    ['a'],
    [rows[0], [expect.stringMatching(/…$/), expect.stringMatching(/cut short/)]],
  ]);
});

describe('a workbook', () => {
  const columns = [{ header: 'n', format: 'general' }];

  it('gets sheet names that Excel accepts', async () => {
    const names = [
      '=cmd|x',
      'a/b:[c]\x07',
      'x'.repeat(40),
      'X'.repeat(41),
      "'",
      'History',
      'a&<"b',
    ];
    const bytes = await bytesOf(writeWorkbook(names.map((name) => ({ name, columns, pages: [] }))));
    expect(XLSX.read(bytes).SheetNames).toEqual([
      'cmd|x',
      'a b  c',
      'x'.repeat(31),
      `${'X'.repeat(27)} (2)`,
      'Sheet',
      'History (2)',
      'a&<"b',
    ]);
  });

  it('goes on to another sheet when one is full', async () => {
    function* pages() {
      for (let page = 0; page < 1048; page++) yield Array(1000).fill([]);
      yield Array.from({ length: 577 }, (_, index) => [1_048_001 + index]);
    }
    const bytes = await bytesOf(writeWorkbook([{ name: 'rows', columns, pages: pages() }]));
    expect(partOf(bytes, 'xl/worksheets/sheet1.xml').slice(-100)).toContain(
      '"A1048576"><v>1048575</v></c></row></sheetData>',
    );
    const [, second] = (await openWorkbook(fileOf(bytes))).sheets;
    expect(await readSheet(second, { headerRow: 1 })).toMatchObject({
      header: ['n'],
      cells: [[1_048_576], [1_048_577]],
    });
  });

  it('passes on an error from its rows instead of ending as if whole', async () => {
    async function* pages() {
      yield [[1]];
      throw new Error('The connection was lost.');
    }
    await expect(bytesOf(writeWorkbook([{ name: 'a', columns, pages: pages() }]))).rejects.toThrow(
      'lost',
    );
  });
});
