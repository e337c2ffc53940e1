import fc from 'fast-check';
import { errorCell } from '#protocol';
import { readClipboardText, writeClipboardText } from './clipboard-text.js';

it('reads back every block that it wrote', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a0 \t\r\n"\'=-'), maxLength: 5 });
  const rows = fc.array(fc.array(text, { minLength: 1, maxLength: 3 }), { minLength: 1 });
  fc.assert(
    fc.property(rows, (block) => {
      expect(readClipboardText(writeClipboardText(block, [true]))).toEqual(block);
    }),
    { seed: 7, numRuns: 2000 },
  );
});

it('keeps a spreadsheet from running a formula or dropping zeros', () => {
  const text = writeClipboardText([['007', '007', '=1+1', '-5']], [true]);
  expect(text).toBe("'007\t007\t'=1+1\t-5");
});

it('does not turn an error into text', () => {
  const text = writeClipboardText([[errorCell('error', '#DIV/0!')]], []);
  expect(readClipboardText(text)).toMatchObject([[{ kind: 'error', value: '#DIV/0!' }]]);
});

it.each([
  [
    'a\t"b\nc"\r\n\td\r\n',
    [
      ['a', 'b\nc'],
      ['', 'd'],
    ],
  ],
  ['"Big" box\n5" nail\n', [['"Big" box'], ['5" nail']]],
  ['"open\nnext', [['"open'], ['next']]],
  ['"quoted"', [['"quoted"']]],
  ['a\n\n', [['a'], ['']]],
])('reads %j as a spreadsheet means it', (text, rows) => {
  expect(readClipboardText(text)).toEqual(rows);
});
