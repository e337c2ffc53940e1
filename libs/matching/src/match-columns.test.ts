import { matchColumns } from './match-columns.js';

function match(header: string[], ...fields: [name: string, ...aliases: string[]][]) {
  const described = fields.map(([name, ...aliases]) => ({
    name,
    label: name,
    aliases,
    type: { kind: 'text' },
    required: false,
    unique: false,
  }));
  return matchColumns(header, described).map(({ field }) => field);
}

it('ignores case, spacing and punctuation, and knows aliases', () => {
  expect(
    match(
      [' FIRST name ', 'E-Mail', 'Art. No', 'other'],
      ['first_name'],
      ['email'],
      ['sku', 'art no'],
    ),
  ).toEqual(['first_name', 'email', 'sku', undefined]);
});

it('prefers a name to an alias', () => {
  expect(match(['title', 'name'], ['name', 'title'])).toEqual([undefined, 'name']);
});

it('picks neither of two that fit equally', () => {
  expect(match(['Phone', 'Phone'], ['phone'])).toEqual([undefined, undefined]);
  expect(match(['A B'], ['a_b'], ['ab'])).toEqual([undefined]);
});
