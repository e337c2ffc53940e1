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
