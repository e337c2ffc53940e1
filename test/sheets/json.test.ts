import { fileOf, read } from './read.js';

it('keeps every digit, the order of keys, and nested values as JSON', async () => {
  const text = `[ {"b": 9007199254740993, "2": 1.50, "a\\"": {"x": [1.000000000000000000001, "} ,"]}},
    {"b": null, "2": true, "a\\"": "\\u00e9\\\\", "late": 1e-7} ]`;
  for (const size of [1, 7, Infinity]) {
    const { workbook, header, rows } = await read(fileOf(text, size));
    expect([workbook.format, workbook.reading, header]).toEqual([
      'JSON',
      { encoding: 'utf-8' },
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
