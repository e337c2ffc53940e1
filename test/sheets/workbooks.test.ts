import { glanceAtWorkbook, openWorkbook } from '#sheets';
import { workbookBytes, xlsxBytes } from '../support/workbooks.js';
import { encode } from './encode.js';
import { fileAt, fileOf, read, readSheet } from './read.js';
import { xlsxOf, zipOf } from './zip.js';

const date = (value: string) => ({ kind: 'date', value });
const error = { kind: 'error' };

it.each([
  ['xlsx', 'xlsx'],
  ['biff8', 'xls'],
  ['xlsb', 'xlsb'],
  ['ods', 'ods'],
  ['fods', 'fods'],
  ['xlml', '2003 XML'],
])('reads the sheets and types of %s', async (bookType, format) => {
  const moment = new Date('2024-03-25T14:30:00Z');
  const rows = [
    ['text', 'number', 'flag', 'day'],
    ['007 é漢 <&>', 0.1 + 0.2, true, moment],
  ];
  const sheets = [
    { name: 'One', rows },
    { name: 'Two & more', rows: [['a'], ['b']] },
  ];
  const { workbook, cells } = await read(workbookBytes(sheets, { bookType }));
  expect(workbook.format).toContain(format);
  expect(workbook.sheets.map(({ name }) => name)).toEqual(['One', 'Two & more']);
  expect(cells).toEqual([['007 é漢 <&>', 0.3, true, date('2024-03-25 14:30:00')]]);
});

it.each(['xlsx', 'xlsb', 'xlml'])('tells of hidden sheets and rows in %s', async (bookType) => {
  const rows = [['a'], ['b'], ['c']];
  const sheets = [
    { name: 'One', rows, hiddenRows: [3] },
    { name: 'Two', rows, hidden: true },
  ];
  const { workbook, notes } = await read(workbookBytes(sheets, { bookType }));
  expect(workbook.sheets.map(({ hidden }) => hidden)).toEqual([false, true]);
  expect(notes).toEqual([{ kind: 'hidden_rows', row: 3, count: 1 }]);
});

it.each([
  ['1904', [['A', date('2021-01-01')]]],
  ['dates', [[date('2023-03-15'), date('18:00:00')]]],
  [
    'formulas',
    [
      ['A', 14],
      ['B', { ...error, value: '#DIV/0!' }],
    ],
  ],
  ['numbers', [[5700, 4001234567891, { kind: 'number', value: '731', text: '00731' }]]],
  [
    'wrong-size',
    [
      ['Renée Núñez', 'Ávila'],
      ['Jörg Weiß', 'Köln'],
    ],
  ],
  [
    'zip64',
    [
      ['Renée Núñez', 'Ávila'],
      ['Jörg Weiß', 'Köln'],
    ],
  ],
])('reads xlsx-%s.xlsx', async (name, cells) => {
  expect((await read(fileAt(`test/fixtures/reading/xlsx-${name}.xlsx`))).cells).toMatchObject(
    cells,
  );
});

it.each([
  [1e21, 'General', { kind: 'number', value: '1000000000000000000000' }],
  [1.5e-7, 'General', { kind: 'number', value: '0.00000015' }],
  [45000, '[Red]#,##0.00 [$kr-41D]', 45000],
  [45000, '0.0 "days"', 45000],
  [0.12, '00%', 0.12],
  [-7.5, '000.0', { kind: 'number', value: '-7.5', text: '-007.5' }],
  [731, '[<=99999]00000;00000\\-0000', { text: '00731' }],
  [7311234, '[<=99999]00000;00000\\-0000', { text: '007311234' }],
  [45000.99999999999, 'yyyy-mm-dd', date('2023-03-16')],
  [45000 + 10.5 / 86400, '[$-409]d mmm yy', date('2023-03-15 00:00:10.5')],
  [45000.5, 'h:mm AM/PM', date('2023-03-15 12:00:00')],
  [1.25 / 86400, 'mm:ss.00', date('00:00:01.25')],
  [1.5, '[h]:mm', date('36:00:00')],
  [59, 'd/m/y', date('1900-02-28')],
  [60, 'd/m/y', error],
  [61, 'd/m/y', date('1900-03-01')],
  [-3, 'd/m/y', error],
  [1e18, 'd/m/y', error],
])('reads %s in the format %s', async (v, z, cell) => {
  const { cells } = await read(xlsxBytes([{ name: 'S', rows: [[{ t: 'n', v, z }]] }]), {
    headerRow: 'none',
  });
  expect(cells).toMatchObject([[cell]]);
});

it('tells a formula with no saved result from one that gave empty text', async () => {
  const row =
    '<c><f>A9</f></c><c><f>A9</f><v/></c><c t="str"><f>""</f><v/></c><c t="s"><v>9</v></c><c t="str"><v>&#x1F600;</v></c>';
  const { cells } = await read(await xlsxOf(`<row>${row}</row>`), { headerRow: 'none' });
  expect(cells).toMatchObject([[error, error, '', error, '😀']]);
});

it('gives the same rows at a glance, when shared strings are read on demand', async () => {
  const rows = Array.from({ length: 8000 }, (_, index) => [`name ${index}`, `city ${index}`]);
  const file = fileOf(
    xlsxBytes([
      { name: 'A', rows },
      { name: 'B', rows: rows.toReversed() },
    ]),
  );
  const { sheets } = await glanceAtWorkbook(file);
  const [a, b] = await Promise.all(sheets.map((sheet) => readSheet(sheet, { headerRow: 'none' })));
  expect(a.cells).toEqual(rows);
  expect(b.cells).toEqual(rows.toReversed());
  expect(a.chunks.length).toBeGreaterThan(3);

  const stop = new Error('stop');
  const opening = openWorkbook(file, {}, (fraction) => {
    if (fraction > 0.6) throw stop;
  });
  await expect(opening).rejects.toBe(stop);
});

it('reads the hidden rows, errors and padded numbers of an ods', async () => {
  const content = `<office:document-content><number:number-style style:name="N">
    <number:number number:min-integer-digits="5"/></number:number-style>
    <style:style style:name="zip" style:data-style-name="N"/><office:spreadsheet>
    <table:table table:name="S"><table:table-column table:default-cell-style-name="zip"/>
    <table:table-row table:visibility="filter"><table:table-cell office:value-type="float" office:value="731"/>
    <table:table-cell office:value-type="string" calcext:value-type="error"><text:p>#N/A</text:p></table:table-cell>
    <table:table-cell office:value-type="date" office:date-value="1850-06-01"/></table:table-row>
    <table:table-row table:number-rows-repeated="1048575"><table:table-cell table:number-columns-repeated="16384"/>
    </table:table-row></table:table></office:spreadsheet></office:document-content>`;
  const { cells, notes } = await read(await zipOf({ 'content.xml': content }), {
    headerRow: 'none',
  });
  expect(cells).toMatchObject([[{ text: '00731' }, error, date('1850-06-01')]]);
  expect(notes).toEqual([{ kind: 'hidden_rows', row: 1, count: 1 }]);
});

it('reads each HTML table as a sheet of text', async () => {
  const html = `<html><meta charset="windows-1251"><style>td {}</style><table>
    <tr><th>name<th>code<th>note
    <tr><td rowspan=2>Ren&eacute;e <b>&amp;</b> Я<td>00731<td>1/2<br>TRUE
    <tr><td>1e5<td>&nbsp;</table><table><tr><td>other</table>`;
  const { workbook, cells, notes } = await read(encode(html, 'windows-1251'));
  expect(workbook.sheets.map(({ name }) => name)).toEqual(['Table 1', 'Table 2']);
  expect(cells).toEqual([
    ['Renée & Я', '00731', '1/2\nTRUE'],
    ['', '1e5'],
  ]);
  expect(notes).toMatchObject([{ kind: 'merged_cells', row: 2, columns: [0] }]);
});
