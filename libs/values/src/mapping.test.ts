import { createCellSource, createFieldReader, mappingOf } from './mapping.js';

it('maps a value once, so that two can swap', () => {
  const cellOf = createCellSource({
    kind: 'column',
    position: 0,
    values: [
      ['1', '2'],
      ['2', '1'],
    ],
  });
  expect([1, '2', 3].map((cell) => cellOf([cell]))).toEqual(['2', '1', 3]);
});

it('blanks null markers of any cell type, unless they are mapped or are what a mapping gives', () => {
  const cellOf = createCellSource({
    kind: 'column',
    position: 0,
    conventions: { nulls: ['\\N', 'NULL', '-99.90', '000', '#N/A'] },
    values: [
      ['NULL', 'unknown'],
      ['newline', '\\N'],
    ],
  });
  const read = (cells) => cells.map((cell) => cellOf([cell]));
  const error = { kind: 'error', value: '#N/A', text: 'holds the error #N/A' };
  expect(read([' \\N ', -99.9, '000', error])).toEqual(['', '', '', '']);
  expect(read(['NULL', 'newline', 'null', 0])).toEqual(['unknown', '\\N', 'null', 0]);
  expect(createCellSource({ kind: 'column', position: 0 })(['\\N'])).toBe('\\N');
});

it("reads a mapped value by its column's conventions, and a fixed one with a point", () => {
  const mapping = mappingOf({
    columns: [
      { header: 'Note' },
      { header: 'Price', field: 'price', conventions: { decimal: ',' }, values: [['free', '0,5']] },
    ],
    fixed: [{ field: 'tax', value: '1.250' }],
  });
  const read = ({ field, source }) => [
    field,
    createFieldReader({ kind: 'decimal' }, source)(['x', ' free ']),
  ];
  expect(mapping.map(read)).toEqual([
    ['price', '0.5'],
    ['tax', '1.25'],
  ]);
});
