import fc from 'fast-check';
import { DelimitedParser } from './delimited.js';

function parse(text: string, chunkLength = text.length) {
  const parser = new DelimitedParser(',');
  const rows = [];
  for (let start = 0; start < text.length; start += chunkLength) {
    rows.push(
      ...parser.push(text.slice(start, start + chunkLength), start + chunkLength >= text.length),
    );
  }
  return rows;
}

it('ends a row at CR, LF or CRLF, and keeps them inside quotes', () => {
  expect(parse('a\r\n"b\r\nc"\rd\n\ne').map(({ number, cells }) => [number, ...cells])).toEqual([
    [1, 'a'],
    [2, 'b\r\nc'],
    [3, 'd'],
    [5, 'e'],
  ]);
});

it('lets a stray quote cost only its own row', () => {
  expect(parse('"Deluxe kettle,Oslo\n12" pizza,Rome\n"Mug",Bern\n"open')).toEqual([
    { number: 1, cells: ['"Deluxe kettle', 'Oslo'], fault: 'stray_quote' },
    { number: 2, cells: ['12" pizza', 'Rome'] },
    { number: 3, cells: ['Mug', 'Bern'] },
    { number: 4, cells: ['"open'], fault: 'stray_quote' },
  ]);
});

it('gives the same rows at every chunk size, whatever the text', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', ',', '"', '\r', '\n', ' '),
    minLength: 1,
    maxLength: 40,
    size: 'max',
  });
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 9 }), (text, chunkLength) => {
      expect(parse(text, chunkLength)).toEqual(parse(text));
    }),
    { seed: 3, numRuns: 2000 },
  );
});
