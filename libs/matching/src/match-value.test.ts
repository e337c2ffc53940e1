import { matchValue, matchValues } from './match-value.js';

it.each([
  ['Enterprize', 'free, pro, enterprise', 'enterprise'],
  ['Professional', 'free, pro, enterprise', 'pro'],
  ['Pro plan', 'free, pro, enterprise', 'pro'],
  ['ENT', 'free, pro, enterprise', 'enterprise'],
  ['in-progress', 'open, in_progress', 'in_progress'],
  ['FT', 'full_time, part_time', 'full_time'],
  ['Kettles', 'Kettle, Mug', 'Kettle'],
  ['bezahlt', 'paid, unpaid', 'paid'],
  ['Cancelled', 'offen, storniert', 'storniert'],
  ['Deutschland', 'DE, DK, FR', 'DE'],
  ['Fournisseur', 'customer, supplier', 'supplier'],
  ['W', 'male, female', 'female'],
  ['not paid', 'paid, unpaid', 'unpaid'],
])('offers an option for %s among %s', (text, options, expected) => {
  expect(matchValue(text, options.split(', '))).toBe(expected);
});

it.each([
  ['Gold', 'free, pro, enterprise'],
  ['inactive', 'active, pending'],
  ['not approved', 'approved, draft'],
  ['Size 11', 'Size 10, Size 12'],
  ['P', 'pro, premium'],
  ['cold', 'gold, silver'],
  ['A-', 'A+, B+'],
  ['', 'a, b'],
  ['a;c', 'a, b'],
  ['red, teal', 'red, green'],
])('offers nothing for "%s" among %s', (text, options) => {
  expect(matchValue(text, options.split(', '))).toBeUndefined();
});

it.each([
  ['a;c', 'a, b, c', 'a,c'],
  ['Red | gren', 'red, green', 'red,green'],
  ['a;c', 'a, b', undefined],
  ['red and teal', 'red, green', undefined],
  [';', 'a, b', undefined],
])('offers every item of "%s" among %s, or none', (text, options, expected) => {
  expect(matchValues(text, options.split(', '))).toBe(expected);
});
