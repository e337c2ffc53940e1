import fc from 'fast-check';
import { proposeImporter, proposeMatches, safeColumnNames } from '#matching';
import { NO_SAVED_MAPPING } from '#protocol';
import { fieldsOf } from './exports.js';

const QUESTION = 'How satisfied were you with the speed and friendliness of our delivery in';
const [SPRING, AUTUMN] = [`${QUESTION} spring`, `${QUESTION} autumn`];
const [CUT] = safeColumnNames([QUESTION]);

/** The fields of a new table with these columns, after its own key. */
function tableWith(names: string[]) {
  let key = 'id';
  while (names.includes(key)) key = `row_${key}`;
  const [id, ...rest] = fieldsOf([`${key}:key`, ...names].join(' '));
  return [{ ...id, automatic: true }, ...rest];
}

const match = (header: string[], fields, context = {}) =>
  proposeMatches(
    header.map((text) => ({ header: text, cells: [] })),
    fields,
    context,
  );
const sureOf = (...args: Parameters<typeof match>) => match(...args).map(({ sure }) => sure?.field);

it('matches any header to the table that was made from it', () => {
  const awkward = fc.constantFrom(
    ...['', '???', '😀', 'Column 1', 'Column 2', 'column_3', SPRING, AUTUMN, CUT, `${CUT}_2`],
    ...['id', 'ID', 'I.D.', '$id', 'Row ID', 'row_id', 'Name', 'name', 'Name 2', 'name_2'],
    ...['Price', 'Price $', 'Price €', 'price_eur', 'Größe', 'Grosse', 'R&D', '№', 'No', '#'],
    ...[
      'firstName',
      'first name',
      'firstname',
      '2024',
      '_2024',
      '住所',
      'Город',
      'ГОРОД',
      'Name *',
    ],
  );
  const text = fc.string({ unit: 'grapheme', maxLength: 90 }).map((each) => each.trim());
  const column = fc.record({
    header: fc.oneof({ arbitrary: awkward, weight: 5 }, text),
    isEmpty: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(column, { minLength: 1, maxLength: 12 }), (columns) => {
      const header = columns.map((each) => each.header);
      const names = safeColumnNames(header).map((name, position) =>
        header[position] === '' && columns[position].isEmpty ? undefined : name,
      );
      expect(sureOf(header, tableWith(names.filter(Boolean)))).toEqual(names);
    }),
    { seed: 11, numRuns: 500 },
  );
});

it('still finds a long or respelt header in a file that has changed', () => {
  const fields = tableWith(safeColumnNames([SPRING, 'R&D', 'Größe']));
  expect(sureOf(['Größe', 'New', 'R&D', SPRING], fields)).toEqual([
    'grosse',
    undefined,
    'r_and_d',
    CUT,
  ]);
});

it.each([
  ['one of two long headers is gone', [SPRING, AUTUMN], [AUTUMN]],
  ['a second long header has come', [SPRING], [AUTUMN, SPRING]],
  ['one of three repeats is gone', ['Note', 'Note', 'Note'], ['Note', 'Note']],
  ['a blank header has moved', ['a', '', 'b'], ['b', '']],
])('is not sure by position when %s', (_, first, next) => {
  const sure = sureOf(next, tableWith(safeColumnNames(first)));
  expect(sure.filter((field) => field !== undefined && field !== 'b')).toEqual([]);
});

it("lets a field's own label or very name outrank a safe name", () => {
  const [name, contact] = fieldsOf('name contact');
  const labelled = [
    { ...name, label: 'Company' },
    { ...contact, label: 'Name' },
  ];
  expect(sureOf(['Name'], labelled)).toEqual(['contact']);
  expect(sureOf(['firstName'], fieldsOf('first_name firstName'))).toEqual(['firstName']);
});

it('matches the rest of a file in which a column was renamed or left out', () => {
  const header = ['Price', 'Price!', 'Junk', 'Note', 'Note'];
  const fields = tableWith(['net', 'price_2', 'note', 'note_2']);
  const memory = { ...NO_SAVED_MAPPING, columns: [{ header: 'Price', field: 'net' }] };
  expect(sureOf(header, fields, { memory, chosen: new Map([[2, null]]) })).toEqual([
    'net',
    'price_2',
    undefined,
    'note',
    'note_2',
  ]);
});

it('proposes the table among many', () => {
  const header = [SPRING, AUTUMN, ''];
  const importers = [
    ...Array.from({ length: 20 }, (_, n) => ({ name: `log_${n}`, fields: fieldsOf(`n${n}`) })),
    { name: 'answers', fields: tableWith(safeColumnNames(header)) },
  ].map((importer) => ({ ...importer, label: importer.name }));
  expect(proposeImporter({ name: 'export.csv', header }, importers)?.name).toBe('answers');
});
