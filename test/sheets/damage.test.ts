import { gzipSync } from 'node:zlib';
import { jest } from '@jest/globals';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipReader, ZipWriter } from '@zip.js/zip.js';
import fc from 'fast-check';
import { isCell } from '#protocol';
import { openWorkbook } from '#sheets';
import { damaged } from '../support/damage.js';
import { workbookBytes } from '../support/workbooks.js';
import { fileOf, readSheet } from './read.js';

const RUNS = Number(process.env.TEST_PROPERTY_RUNS ?? 40);
const ROWS = [
  ['name', 'count', 'day', 'ok'],
  ['Zoë "Z"', 1.5, new Date('2024-02-29'), true],
  ['a,b\nc', -7, new Date('1999-12-31T10:30:00Z'), null],
];
const SHEETS = [
  { name: 'One', rows: ROWS, merges: ['D2:D3'], hiddenRows: [3] },
  { name: 'Two', rows: ROWS },
];
const CSV = 'name;count\r\n"Zoë ""Z""";1,5\r\n"a;b\nc";-7\r\n';
const RECORD = '{"name":"Zo\\u00eb","count":1.5,"tags":[1,{"a":null}]}';
const book = (bookType) => workbookBytes(SHEETS, { bookType, bookSST: bookType !== 'biff5' });

// SheetJS prints each record that it does not know.
beforeAll(() => void jest.spyOn(console, 'error').mockImplementation(() => undefined));

/** Reads all of a file, and gives `read` or the code of its refusal. */
async function outcomeOf(bytes: Uint8Array): Promise<string> {
  let cells = [];
  try {
    for (const sheet of (await openWorkbook(fileOf(bytes))).sheets)
      cells = cells.concat((await readSheet(sheet)).cells.flat());
  } catch (error) {
    if (error.name !== 'RowgateError') throw error;
    expect(['unreadable_file', 'limit_exceeded']).toContain(error.code);
    return error.code;
  }
  // As the server would get them: one cell that it can't take would have their batch refused.
  expect(JSON.parse(JSON.stringify(cells)).filter((cell) => !isCell(cell))).toEqual([]);
  return 'read';
}

it.each(
  Object.entries({
    csv: Buffer.from(CSV),
    'UTF-16 text': Buffer.from(`\ufeff${CSV}`, 'utf16le'),
    gzip: gzipSync(CSV.repeat(5)),
    json: Buffer.from(`[${RECORD},${RECORD}]`),
    'wrapped JSON': Buffer.from(`{"data":[${RECORD},7],"in":{"more":[${RECORD}]},"note":"a"}`),
    'JSON lines': Buffer.from(`${RECORD}\n${RECORD}\n`),
    ...Object.fromEntries(
      ['xlsx', 'xlsb', 'biff8', 'biff5', 'ods', 'fods', 'xlml', 'html'].map((type) => [
        type,
        book(type),
      ]),
    ),
  }),
)('reads a damaged %s file, or refuses it with a code', async (_, original) => {
  expect(await outcomeOf(original)).toBe('read');
  await fc.assert(
    fc.asyncProperty(damaged(original), async (bytes) => void (await outcomeOf(bytes))),
    { seed: 7, numRuns: RUNS * 3, endOnFailure: true },
  );
});

// A zip's checksums stop nearly all of the damage above before any parser sees it.
it.each(['xlsx', 'xlsb', 'ods'])(
  'does the same for damaged parts in a sound %s zip',
  async (type) => {
    const options = { useWebWorkers: false, level: 0, dataDescriptor: false, zip64: false };
    const parts = new Map<string, Uint8Array>();
    for (const entry of await new ZipReader(new Uint8ArrayReader(book(type)), options).getEntries())
      parts.set(entry.filename, await entry.getData(new Uint8ArrayWriter()));
    const harmed = [...parts]
      .filter(([path]) => /sheet\d|workbook|sharedStrings|styles|content\.xml/.test(path))
      .map(([path, bytes]) => fc.tuple(fc.constant(path), damaged(bytes)));

    const outcomes = new Set();
    await fc.assert(
      fc.asyncProperty(fc.oneof(...harmed), async (part) => {
        const writer = new ZipWriter(new Uint8ArrayWriter(), options);
        for (const [path, bytes] of new Map([...parts, part]))
          await writer.add(path, new Uint8ArrayReader(new Uint8Array(bytes)));
        outcomes.add(await outcomeOf(await writer.close()));
      }),
      { seed: 7, numRuns: RUNS * 2, endOnFailure: true },
    );
    expect([...outcomes]).toEqual(expect.arrayContaining(['read', 'unreadable_file']));
  },
);
