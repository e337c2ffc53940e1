import fc from 'fast-check';
import { fitsFloat, plainDecimal } from './digits.js';

it.each([
  ['+01.50e1', '15'],
  ['-0.0', '0'],
  ['.5', '0.5'],
  ['1e-3', '0.001'],
  ['123456789012345678901234567890.10', '123456789012345678901234567890.1'],
  ['.', undefined],
  ['0x10', undefined],
])('spells %s as %s', (text, plain) => {
  expect(plainDecimal(text)).toBe(plain);
});

it('keeps the value of any number', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (number) => {
      expect(Number(plainDecimal(String(number)))).toBe(number + 0);
    }),
    { seed: 4 },
  );
});

it.each([
  ['0.1', 32, true],
  ['16777217', 32, false],
  ['16777217', 64, true],
  ['0.30000000000000004', 64, true],
  ['9007199254740993', 64, false],
])('knows whether %s fits %i bits', (plain, bits, fits) => {
  expect(fitsFloat(plain, bits)).toBe(fits);
});
