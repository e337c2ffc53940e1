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

it.each(['ods', 'fods'])('leaves the drawings in a cell of an %s out of its text', async (type) => {
  const note = '<text:p>Check<text:s/>this</text:p>';
  const drawings = ['custom-shape', 'rect', 'ellipse', 'line', 'connector', 'caption', 'path']
    .map((shape) => `<draw:${shape}>${note}</draw:${shape}>`)
    .join('');
  const content = `<?xml version="1.0"?>
    <office:document office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
    <office:spreadsheet><table:table table:name="S"><table:table-row>
    <table:table-cell>${drawings}<text:p>Ada</text:p><draw:g>${drawings}</draw:g></table:table-cell>
    <table:table-cell><draw:a><draw:polygon>${note}</draw:polygon></draw:a></table:table-cell>
    <table:table-cell><text:p>Os${drawings}<text:a>lo</text:a></text:p></table:table-cell>
    </table:table-row></table:table></office:spreadsheet></office:document>`;
  const file = type === 'ods' ? await zipOf({ 'content.xml': content }) : content;
  expect((await read(file, { headerRow: 'none' })).cells).toEqual([['Ada', '', 'Oslo']]);
});

describe('alternate content in an xlsx', () => {
  const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
  const either = (...branches: string[]) =>
    `<mc:AlternateContent>${branches.join('\n')}</mc:AlternateContent>`;
  const choice = (xml: string, requires = 'x14') =>
    `<mc:Choice Requires="${requires}">${xml}</mc:Choice>`;
  const fallback = (xml: string) => `<mc:Fallback>${xml}</mc:Fallback>`;
  const cell = (value: number) => `<c><v>${value}</v></c>`;

  it('counts once among the styles', async () => {
    const { texts } = await read(fileAt('test/fixtures/reading/xlsx-alternate-styles.xlsx'));
    expect(texts).toEqual([['2024-03-01', '00731']]);
  });

  it.each([
    ['the Fallback', either(choice(cell(1)), fallback(cell(2))), [2]],
    ['an empty Fallback', either(choice(cell(1)), '<mc:Fallback/>'), []],
    ['the first Choice, without a Fallback', either(choice(cell(1)), choice(cell(2))), [1]],
    [
      'a Choice that needs no extension',
      either(choice(cell(1), 'x x14'), choice(cell(2), 'x'), fallback(cell(3))),
      [2],
    ],
    ['one of nested branches', either(choice(either(choice(cell(1)), fallback(cell(2))))), [2]],
    [
      'a Choice that is too long to hold back',
      either(choice(cell(1) + ' '.repeat(2 ** 21) + cell(2)), fallback(cell(3))),
      [1, 2],
    ],
  ])('takes %s', async (_, xml, values) => {
    const sheet = '<sheet name="S" r:id="a"/>';
    const strings = either(choice('<si><t>new</t></si>'), fallback('<si><t>old</t></si>'));
    const file = await zipOf({
      'xl/workbook.xml': `<workbook>${either(choice(sheet), fallback(sheet))}</workbook>`,
      'xl/_rels/workbook.xml.rels':
        '<Relationships><Relationship Id="a" Type="x/worksheet" Target="s.xml"/></Relationships>',
      'xl/sharedStrings.xml': `<sst>${strings}<si><t>last</t></si></sst>`,
      'xl/s.xml': `<worksheet xmlns:x="${MAIN}" xmlns:x14="urn:extension"><sheetData>
        <row>${xml}<c t="s"><v>0</v></c><c t="s"><v>1</v></c></row></sheetData></worksheet>`,
    });
    const { workbook, cells } = await read(file, { headerRow: 'none' });
    expect(workbook.sheets).toHaveLength(1);
    expect(cells).toEqual([[...values, 'old', 'last']]);
  });
});
