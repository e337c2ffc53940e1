import { readdirSync, readFileSync } from 'node:fs';
import { cellText } from '#protocol';
import { openWorkbook } from '#sheets';
import { corpusPath, describeCorpus } from '../support/corpus.js';
import { fileAt, read, readSheet } from './read.js';

const date = (value: string) => ({ kind: 'date', value });

/** A sheet as it stands, with `at('B2')` for a cell. */
async function grid(name: string, sheetName?: string) {
  const { sheets } = await openWorkbook(fileAt(corpusPath(`calamine/${name}`)));
  const sheet = sheetName ? sheets.find((each) => each.name === sheetName) : sheets[0];
  const table = await readSheet(sheet, { headerRow: 'none' });
  const at = (reference: string) =>
    table.rows.find(({ number }) => number === Number(reference.slice(1)))?.cells[
      reference.charCodeAt(0) - 65
    ] ?? '';
  return { ...table, at };
}

describeCorpus('public files', () => {
  it('reads csv-spectrum', async () => {
    const names = readdirSync(corpusPath('csv-spectrum/csvs'));
    expect(names).toHaveLength(11);
    for (const name of names) {
      const { header, cells, rows } = await read(fileAt(corpusPath(`csv-spectrum/csvs/${name}`)));
      expect(rows.filter(({ flag }) => flag)).toEqual([]);
      const json = readFileSync(
        corpusPath(`csv-spectrum/json/${name.replace('.csv', '.json')}`),
        'utf8',
      );
      const records = cells.map((row) =>
        Object.fromEntries(header.map((key, at) => [key, row[at]])),
      );
      expect(records).toEqual(JSON.parse(json));
    }
  });

  it.each([
    ['world-cities.csv', 34_032, 'name', /[^\0-\x7f]/, 7064],
    ['zipcodes.csv', 42_049, 'zip_code', /^0/, 3256],
    ['airports.csv', 3376, 'iata', /^0E[08]$/, 2],
  ])('reads %s', async (name, count, column, pattern, matches) => {
    const { header, rows, texts, notes } = await read(fileAt(corpusPath(`open-data/${name}`)));
    expect(rows).toHaveLength(count);
    expect(rows.filter((row) => row.flag || row.cells.length !== header.length)).toEqual([]);
    expect(texts.filter((row) => pattern.test(row[header.indexOf(column)]))).toHaveLength(matches);
    expect(notes).toEqual([]);
  });

  it('reads every sheet of every workbook, and flags only what stands below a table', async () => {
    const flagged = [];
    const names = readdirSync(corpusPath('calamine')).filter((name) => !name.endsWith('.md'));
    for (const name of names) {
      const { sheets } = await openWorkbook(fileAt(corpusPath(`calamine/${name}`)));
      let rows = 0;
      for (const sheet of sheets) {
        const table = await readSheet(sheet);
        rows += table.topRows.length;
        const first = table.rows.find(({ flag }) => flag);
        if (first) flagged.push(`${name} ${first.number} ${first.flag}`);
        if (table.doubt?.isUnclear) flagged.push(`${name} header`);
      }
      expect([name, rows > 0]).toEqual([name, true]);
    }
    // A sentence about the workbook, and a summary with a title and headings of its own.
    expect(flagged).toEqual([
      'any_sheets.ods 5 note',
      'any_sheets.xlsx 5 note',
      'issue_261.xlsx 53 second_table',
      'issue_261_fixed_by_excel.xlsx 53 second_table',
    ]);
  });

  it.each(['any_sheets.xlsx', 'any_sheets.ods'])('lists the hidden sheets of %s', async (name) => {
    const { sheets } = await openWorkbook(fileAt(corpusPath(`calamine/${name}`)));
    expect(sheets.map(({ name, hidden }) => [name, hidden])).toEqual([
      ['Visible', false],
      ['Hidden', true],
      ['VeryHidden', true],
      ['Chart', false],
    ]);
  });

  const day = date('2021-01-01');
  const times = { A1: day, A2: date('2021-01-01 10:10:10'), A3: date('10:10:10') };
  it.each([
    ['biff5_write.xls', { D2: 'sheetjs' }, 'SheetJS'],
    ...['date.xls', 'date.xlsx', 'date_1904.xls', 'date_1904.xlsx'].map((name) => [
      name,
      { A1: day, A3: date('255:10:10') },
      '',
    ]),
    ['date.ods', { ...times, A4: date('10:10:10.123') }, ''],
    ['date_iso.xlsx', times, ''],
    ['date_quoted_format.xlsx', { A1: day, A2: day, A3: day, A4: day }, ''],
    ['encoded_entities.xlsx', { A1: '&', A2: '' }, ''],
    ['formula-date-format.xls', { A1: date('2017-02-27'), A2: date('2017-02-28') }, ''],
    ['has_x000D_.xlsx', { A1: 'ABC\r\nDEF' }, ''],
    ['header-row.xlsx', { C3: 'Note 1' }, ''],
    ['inlineStr_cdata.xlsx', { A1: 'Hello CDATA', B1: 'World', A2: '12345', B2: 'NormalText' }, ''],
    ['inlineStr_with_value.xlsx', { E1: 'ID', E2: 'RQ11610', D2: '1.' }, ''],
    ['issue_419.xlsx', { A1: 'Hello' }, ''],
    [
      'issues.ods',
      { A1: 1, A2: 1.5, A3: 'ab', A4: false, A5: 'test', A6: date('2016-10-20') },
      'datatypes',
    ],
    ['richtext-after-plain.xlsx', { A2: 'tvalrval1rval2' }, ''],
    [
      'richtext-namespaced.xlsx',
      { A1: 'inline string\nLine 2\nLine 3', H1: 'shared string\nLine 2\nLine 3' },
      '',
    ],
    ['richtext_issue.ods', { A1: 'abc' }, 'datatypes'],
    ['rph.xlsx', { A1: '課きく　毛こ' }, ''],
    ['sst_continue.xls', { A136: 'New CONTINUE block' }, ''],
    ['xls_wrong_decimals.xls', { A1: 0.525625 }, ''],
  ])('reads the cells of %s', async (name, expected, sheet) => {
    const { at } = await grid(name, sheet);
    expect(Object.fromEntries(Object.keys(expected).map((key) => [key, at(key)]))).toEqual(
      expected,
    );
  });

  it.each([
    ['covered.ods', { 1: 'a1', 2: 'a2' }],
    ['merged_cells.ods', { 1: 'A,B,C', 2: 'A,B,C', 3: ',,C' }],
    ['number_rows_repeated.ods', { 1: 'A,B', 2: 'C,D', 3: 'C,D', 6: 'C,D', 8: 'C,D' }],
    ['with-annotation.ods', { 1: 'cell a.1' }],
  ])('reads the rows of %s', async (name, expected) => {
    const { rows } = await grid(name);
    expect(Object.fromEntries(rows.map(({ number, cells }) => [number, cells.join()]))).toEqual(
      expected,
    );
  });

  it('gives error cells', async () => {
    const cells = (await grid('errors.xlsx')).cells.flat();
    expect(cells.map(cellText)).toEqual([
      '#DIV/0!',
      '#NAME?',
      '#VALUE!',
      '#NULL!',
      '#REF!',
      '#NUM!',
      '#N/A',
    ]);
    for (const cell of cells) expect(cell).toMatchObject({ kind: 'error' });
  });

  it('reads cells without references as Excel does', async () => {
    const bare = await grid('issue_261.xlsx', 'Some Sheet');
    expect([bare.rows.at(-1).number, bare.header.length]).toEqual([66, 7]);
    expect(bare.at('A1')).toBe('String Value 32');
    expect(bare.rows).toEqual((await grid('issue_261_fixed_by_excel.xlsx', 'Some Sheet')).rows);
  });

  it.each(['merge_cells.xls', 'merge_cells.xlsx'])('tells of the merges in %s', async (name) => {
    expect((await grid(name)).notes).toContainEqual(
      expect.objectContaining({ kind: 'merged_cells', row: 1, count: 3 }),
    );
  });

  it('keeps the spaces and lines of an ods cell', async () => {
    const texts = (await grid('special_cells.ods')).texts.flat();
    expect(texts).toHaveLength(5);
    expect(texts[0]).toBe('Split\nLine');
    for (const pattern of [/\S {2,}\S/, /^ /, / $/])
      expect(texts).toContainEqual(expect.stringMatching(pattern));
  });

  it('reads strict OOXML', async () => {
    const { rows, header } = await grid('strict_iso_paths.xlsx', 'ml_out');
    expect([rows.at(-1).number, header.length]).toEqual([76, 18]);
  });

  it('finds a table in the middle of its sheet', async () => {
    const { header, reading, rows } = await read(
      fileAt(corpusPath('calamine/temperature-in-middle.xlsx')),
    );
    expect([header, reading.headerRow]).toEqual([['label', 'value'], 4]);
    expect(rows.map(({ number, cells }) => [number, cells.length])).toEqual([
      [5, 2],
      [6, 2],
    ]);
  });
});
