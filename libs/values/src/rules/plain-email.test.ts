import { isEmail } from 'class-validator';
import fc from 'fast-check';
import { isPlainEmail } from './plain-email.js';

it('accepts nothing that class-validator would reject', () => {
  const pieces = fc.constantFrom(
    'a',
    'com',
    'Zz',
    'x'.repeat(30),
    '7',
    '.',
    '-',
    '_',
    '+',
    'é',
    '\u212a',
    ' ',
    '@',
  );
  const part = fc.oneof(fc.constantFrom('ada', 'org'), fc.string({ unit: pieces, maxLength: 4 }));
  const addresses = fc.sample(fc.tuple(part, part, part), { seed: 5, numRuns: 20_000 });

  const accepted = addresses
    .map(([user, domain, ending]) => `${user}@${domain}.${ending}`)
    .filter(isPlainEmail);
  expect(accepted.length).toBeGreaterThan(1000);
  expect(accepted.filter((address) => !isEmail(address))).toEqual([]);
});
