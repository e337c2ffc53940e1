import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import { isBlankCell } from '#protocol';
import { openWorkbook } from '#sheets';
import { workbookBytes } from '../support/workbooks.js';
import { encode, REPERTOIRES } from './encode.js';
import { fileOf, read, readSheet } from './read.js';

const readBytes = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constant(Infinity));

it.each([...REPERTOIRES])(
  'reads back tables in %s, at any chunk size',
  async (encoding, letters) => {
    const unit = fc.oneof(
      fc.constantFrom(...'ab1 ,;|\t"\r\n'),
      fc.nat(letters.length - 1).map((at) => letters[at]),
    );
    const cell = fc.string({ unit, maxLength: 6 });
    const table = fc.integer({ min: 2, max: 4 }).chain((width) =>
      fc.array(fc.array(cell, { minLength: width, maxLength: width }), {
        minLength: 1,
        maxLength: 6,
      }),
    );
    const dialect = fc.record({
      delimiter: fc.constantFrom(',', ';', '\t', '|'),
      lineEnd: fc.constantFrom('\n', '\r', '\r\n'),
      closed: fc.boolean(),
      marked: fc.boolean(),
    });

    await fc.assert(
      fc.asyncProperty(
        table,
        dialect,
        readBytes,
        async (rows, { delimiter, lineEnd, closed, marked }, size) => {
          const header = rows[0].map((_, index) => `name${index}`);
          const quoted = (text: string) =>
            /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
          const lines = [header, ...rows].map((row) => row.map(quoted).join(delimiter));
          const isUnicode = encoding.startsWith('utf-');
          const text =
            (marked && isUnicode ? '\ufeff' : '') + lines.join(lineEnd) + (closed ? lineEnd : '');

          // Random letters belong to no language, so only Unicode can be detected.
          const options = { headerRow: 1, encoding: isUnicode ? undefined : encoding };
          const result = await read(fileOf(encode(text, encoding), size), options);
          expect(result.workbook.reading).toMatchObject({ encoding, delimiter, quote: '"' });
          expect(result.header).toEqual(header);
          const numbered = rows.map((cells, index) => ({ number: index + 2, cells }));
          // Random cells may well look like a note, but each is read as it was written.
          const rowsRead = result.rows.map(({ number, cells }) => ({ number, cells }));
          expect(result.rows.filter(({ flag }) => flag === 'stray_quote')).toEqual([]);
          expect(rowsRead).toEqual(numbered.filter(({ cells }) => !cells.every(isBlankCell)));
        },
      ),
      { seed: 3, numRuns: 60 },
    );
  },
);

it('gives the same rows at every chunk size, whatever the bytes', async () => {
  const byte = fc.constantFrom(...Buffer.from('a,,""\r\n é😀'), 0xff);
  await fc.assert(
    fc.asyncProperty(
      fc.array(byte, { maxLength: 40, size: 'max' }),
      readBytes,
      async (tail, size) => {
        const bytes = Buffer.from([...Buffer.from('h,i\n'), ...tail]);
        const [whole, cut] = [await read(bytes), await read(fileOf(bytes, size))];
        expect([cut.workbook.reading, cut.rows]).toEqual([whole.workbook.reading, whole.rows]);
      },
    ),
    { seed: 3, numRuns: 600 },
  );
});

it('agrees with SheetJS on generated workbooks', async () => {
  const cell = fc.oneof(
    fc.constant(null),
    fc.boolean(),
    fc.string({ unit: fc.constantFrom(...'ab0 <>&"\'\n\té漢😀'), minLength: 1 }),
    fc.double({ min: -1e18, max: 1e18, noNaN: true }).filter((number) => Math.abs(number) > 1e-5),
    fc.integer().map((cents) => cents / 100),
    fc.date({ min: new Date('1905-01-01'), max: new Date('2200-01-01'), noInvalidDate: true }),
  );
  const book = fc.array(fc.array(fc.array(cell, { maxLength: 30 })), {
    minLength: 1,
    maxLength: 3,
  });

  await fc.assert(
    fc.asyncProperty(book, fc.boolean(), fc.boolean(), async (tables, bookSST, compression) => {
      const contents = tables.map((rows, index) => ({ name: `Sheet ${index}`, rows }));
      const bytes = workbookBytes(contents, { bookType: 'xlsx', bookSST, compression });
      const theirs = XLSX.read(bytes, { dense: true, cellNF: true });
      const { sheets } = await openWorkbook(fileOf(bytes));
      expect(sheets.map(({ name }) => name)).toEqual(theirs.SheetNames);

      for (const sheet of sheets) {
        const expected = Array.from(theirs.Sheets[sheet.name]['!data'] ?? [], (row, index) => ({
          number: index + 1,
          cells: Array.from(row ?? [], asOurs),
        })).filter(({ cells }) => !cells.every(isBlankCell));
        const { rows } = await readSheet(sheet, { headerRow: 'none' });
        expect(rows.map(({ number, cells }) => ({ number, cells }))).toEqual(expected);
      }
    }),
    { seed: 3, numRuns: 60 },
  );
});

function asOurs(cell?: XLSX.CellObject) {
  if (typeof cell?.v !== 'number') return cell?.v ?? '';
  if (!XLSX.SSF.is_date(cell.z)) return Number(cell.v.toPrecision(15));
  const shown = XLSX.SSF.format('yyyy-mm-dd hh:mm:ss.000', cell.v);
  return { kind: 'date', value: shown.replace(/ 00:00:00\.000$|\.000$|0{1,2}$/, '') };
}
