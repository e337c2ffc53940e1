import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { glanceAtWorkbook, openWorkbook, type Workbook } from '#sheets';
import { ListScanner } from '../../libs/sheets/src/json/list-scanner.js';
import { openJson } from '../../libs/sheets/src/json/open-json.js';
import { fileOf, read, readSheet } from './read.js';

const RUNS = Number(process.env.TEST_PROPERTY_RUNS ?? 40);
const MB = 1024 * 1024;

it('keeps every digit, the order of keys, and nested values as JSON', async () => {
  const text = `[ {"b": 9007199254740993, "2": 1.50, "a\\"": {"x": [1.000000000000000000001, "} ,"]}},
    {"b": null, "2": true, "a\\"": "\\u00e9\\\\", "late": 1e-7} ]`;
  for (const size of [1, 7, Infinity]) {
    const { workbook, header, rows } = await read(fileOf(text, size));
    expect([workbook.format, workbook.reading, header]).toEqual([
      'JSON',
      { encoding: 'utf-8', readerVersion: 2 },
      ['b', '2', 'a"', 'late'],
    ]);
    expect(rows).toEqual([
      {
        number: 2,
        cells: [
          { kind: 'number', value: '9007199254740993' },
          1.5,
          '{"x":[1.000000000000000000001,"} ,"]}',
          '',
        ],
      },
      { number: 3, cells: ['', true, 'é\\', { kind: 'number', value: '0.0000001' }] },
    ]);
  }
});

it('finds a key that only the last line has', async () => {
  const { workbook, header, cells } = await read(`${'{"a":1}\r\n'.repeat(50_000)}{"z":2}`);
  expect([workbook.format, header, cells.at(-1)]).toEqual(['JSON Lines', ['a', 'z'], ['', 2]]);
});

it('makes an error of a key with two values', async () => {
  expect((await read('{"a":1,"a":2}')).cells).toMatchObject([[{ kind: 'error' }]]);
});

it('reads an empty array as an empty sheet', async () => {
  expect(await read('[]')).toMatchObject({ header: [], rows: [] });
});

it.each([
  ['[{"a":1},{"a":2}', /truncated JSON/],
  ['{"a":1}\n{"a":', /truncated JSON.* record 2/],
  ['{"a":1}\n{"a":oops}\n', /not valid JSON at record 2/],
  ['[{"a":1}] trailing', /not valid JSON/],
  ['[[1,2],[3,4]]', /record 1 is not an object/],
  ['[1,2]', /record 1 is not an object/],
])('refuses %j', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

describe('an object that wraps lists', () => {
  const namesOf = ({ sheets }: Workbook) => sheets.map(({ name }) => name);
  const namesIn = async (text: string) => namesOf(await openWorkbook(fileOf(text)));

  async function sheetsOf(content: string | Uint8Array, size = Infinity, options = {}) {
    const sheets = [];
    for (const sheet of (await openWorkbook(fileOf(content, size), options)).sheets) {
      const { header, cells } = await readSheet(sheet);
      sheets.push([sheet.name, header, ...cells]);
    }
    return sheets;
  }

  it('offers each list of records, and then itself', async () => {
    const text = '{"result":{"items":[{"a":1},{"b":[{"c":2}]}]},"tags":[1,[{}]],"errors":[]}';
    const expected = [
      ['result.items', ['a', 'b'], [1, ''], ['', '[{"c":2}]']],
      ['errors', []],
      [
        'file',
        ['result', 'tags', 'errors'],
        ['{"items":[{"a":1},{"b":[{"c":2}]}]}', '[1,[{}]]', '[]'],
      ],
    ];
    expect(await sheetsOf(text)).toEqual(expected);
    expect(await sheetsOf(gzipSync(JSON.stringify(JSON.parse(text), null, 2)))).toEqual(expected);
    expect(await sheetsOf(text, Infinity, { readerVersion: 1 })).toEqual(expected.slice(-1));
  });

  it.each([
    ['{"data":[{"a":1}]}', [undefined, true]],
    ['{"data":[],"total":0},\n', [undefined, true]],
    ['{"tags":["a"],"other":[{},1]}', [undefined]],
    ['{"data":[{"a":1}]}\n{"data":[{"a":2}]}', [undefined]],
  ])('marks the wrapper of %j, if there is one', async (text, marks) => {
    async function* chunks() {
      yield { text, progress: 1 };
    }
    const effort = { glance: false, onProgress: () => undefined };
    const { sheets } = await openJson('file', chunks, 'lines', effort, true);
    expect(sheets.map(({ role }) => role === 'wrapper' || undefined)).toEqual(marks);
  });

  it('makes errors of items that are not records', async () => {
    const { rows } = await read('{"data":[null,{"a":1,"b":2},"x",[{"a":3}]]}');
    const errors = (item: string) => [{ value: `#NOT_A_RECORD ${item}` }, { kind: 'error' }];
    expect(rows).toMatchObject([
      { number: 2, cells: errors('null') },
      { number: 3, cells: [1, 2] },
      { number: 4, cells: errors('"x"') },
      { number: 5, cells: errors('[{"a":3}]') },
    ]);
  });

  it('gives every sheet a name of its own', async () => {
    const names = await namesIn('{"a.b":[],"a":{"b":[],"b":[]},"file":[],"":[]}');
    expect(names).toEqual(['a.b', 'a.b (2)', 'a.b (3)', 'file (2)', '""', 'file']);
  });

  it('is one record if it has more lists than there may be sheets', async () => {
    const lists = Array.from({ length: 300 }, (_, key) => `"${key}":[{"a":1}]`).join();
    expect(await namesIn(`{${lists}}`)).toEqual(['file']);
    await expect(read(`{${lists},"z":"${'x'.repeat(17 * MB)}"}`)).rejects.toThrow(/256 sheets/);
  });

  it('leaves itself out if it is too large for a row', async () => {
    const text = `{"attachment":"${'x'.repeat(17 * MB)}","data":[{"a":1}]}`;
    expect(await sheetsOf(text)).toEqual([['data', ['a'], [1]]]);
  });

  it('reads only its start at a glance', async () => {
    const file = fileOf(`{"data":[${`{"a":"${'x'.repeat(1000)}"},`.repeat(3000)}`);
    const glance = await glanceAtWorkbook(file);
    expect(namesOf(glance)).toEqual(['data']);
    expect((await glance.sheets[0].open()).header).toEqual(['a']);
    await expect(openWorkbook(file)).rejects.toThrow(/breaks off at item 3001 of data/);
  });

  it.each([
    ['{"data":[{"a":1}]', /truncated JSON/],
    ['{"data":[{"a":1},{"a":oops}]}', /not valid JSON at item 2 of data/],
    ['{"data":[{"a":1},]}', /not valid JSON/],
    ['{"data":[{"a":1}],"note":"\\x"}', /not valid JSON/],
    ['{"data":[{"a":1}]}]', /record 2 is not an object/],
  ])('refuses %j before any row', async (text, message) => {
    await expect(openWorkbook(fileOf(text))).rejects.toThrow(message);
  });

  const key = fc.constantFrom('a', 'é"', '[{', '\\', '😀');
  const plain = fc.oneof(key, fc.integer(), fc.constantFrom(true, null, -1.5e-7, '\u0001],'));
  const cell = fc.oneof(plain, fc.array(fc.dictionary(key, plain), { maxLength: 2 }));
  const records = fc.array(fc.dictionary(key, cell, { maxKeys: 3 }), { maxLength: 3 });
  const others = fc.oneof(plain, fc.array(plain, { minLength: 1, maxLength: 3 }));
  const wrapped = fc
    .tuple(others, records, others, records, fc.constantFrom(0, 1))
    .map(([before, first, between, second, indent]) => ({
      lists: { 'da"ta': first, 'in.é': second },
      text: JSON.stringify({ before, 'da"ta': first, in: { between, é: second } }, null, indent),
    }));

  it('reads a list as it reads that list alone, at every chunk size', async () => {
    await fc.assert(
      fc.asyncProperty(wrapped, fc.integer({ min: 1, max: 40 }), async ({ lists, text }, size) => {
        const expected = [];
        for (const [name, list] of Object.entries(lists)) {
          const { header, cells } = await read(JSON.stringify(list));
          expected.push([name, header, ...cells]);
        }
        expected.push(...(await sheetsOf(text, Infinity, { readerVersion: 1 })));
        expect(await sheetsOf(text, size)).toEqual(expected);
      }),
      { seed: 7, numRuns: RUNS },
    );
  });

  it('accepts a changed object only if JSON.parse does', () => {
    const mark = fc.constantFrom('', ...'{}[]:"\\ 0e\n\0');
    fc.assert(
      fc.property(wrapped, fc.nat(), fc.nat(1), mark, ({ text }, place, length, inserted) => {
        const index = 1 + (place % (text.length - 1));
        const changed = text.slice(0, index) + inserted + text.slice(index + length);
        const scan = () => {
          const scanner = new ListScanner('file');
          const events = [...changed].flatMap((character) => [...scanner.push(character)]);
          scanner.end();
          expect(events).not.toContainEqual({ type: 'second_object' });
        };
        expect(succeeds(scan)).toBe(succeeds(() => JSON.parse(changed)));
      }),
      { seed: 7, numRuns: RUNS * 10 },
    );
  });
});

function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
