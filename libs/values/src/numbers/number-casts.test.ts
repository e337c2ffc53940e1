import fc from 'fast-check';
import type { Cell, Conventions, ValueType } from '#protocol';
import { createCast, fitsFloat, isRejection, limitsOf, plainDecimal } from '../index.js';

const INTEGER: ValueType = { kind: 'integer' };
const DECIMAL: ValueType = { kind: 'decimal' };
const MONEY: ValueType = { kind: 'decimal', precision: 5, scale: 2 };
const SEEDED = { seed: 11, numRuns: 1000 };

function read(type: ValueType, cell: Cell, conventions?: Conventions) {
  const result = createCast(type, conventions)(cell);
  return isRejection(result) ? result.code : result;
}

it.each([
  ['12.50', '12.5'],
  ['100.00', '100'],
  ['9,50', '9.5'],
  ['-0.00', '0'],
  ['007', '7'],
  ['.5', '0.5'],
  ['0,123', '0.123'],
  ['1234,567', '1234.567'],
  ['$1,204.50', '1204.5'],
  ['2.480,75 €', '2480.75'],
  ['1\u202f234,5', '1234.5'],
  ['CHF 1’234.50', '1234.5'],
  ['₹1,23,456', '123456'],
  ['Rs.500', '500'],
  ['R$ 1.234.567', '1234567'],
  ['(12.50)', '-12.5'],
  ['$(12.50)', '-12.5'],
  ['-$.50', '-0.5'],
  ['12.50-', '-12.5'],
  ['\u221212.5', '-12.5'],
  ['12,-', '12'],
  ['1.200,– €', '1200'],
  ['12%', '0.12'],
  ['-0,5 %', '-0.005'],
  ['1.234E+3', '1234'],
  ['１２．５', '12.5'],
  ['123456789012345678901234567890.1', '123456789012345678901234567890.1'],
  ["'-3", '-3'],
  ["'+3", '3'],
  ["'-3,50", '-3.5'],
  ["'1'234", '1234'],
  ['n/a', null],
  ['-', null],
])('reads %s as %s with no convention', (text, value) => {
  expect(read(DECIMAL, text)).toBe(value);
});

it.each([
  ...['1,234', '1.234', '1,2,3', '12 34', '1.234.56', '1,234 567', '12,34,56', '0,123,456'],
  ...['(-5)', '-5-', '(5', '--5', '$5€', '5%%', '50¢', '5 kg', '5k', 'about 5', '10²', '1-2'],
  ...['NaN', 'Infinity', '0x10', '1e', '$ -', '.', '1/2', "''3", "'3'", "-'3"],
])('rejects %s with no convention', (text) => {
  expect(read(DECIMAL, text)).toBe('invalid_number');
});

it.each([
  ['1,234', '.', '1234'],
  ['1,234', ',', '1.234'],
  ['3.000', '.', '3'],
  ['3.000', ',', '3000'],
  ['1,5', '.', 'invalid_number'],
  ['1.5', ',', 'invalid_number'],
] as const)('reads %s with the mark %s as %s', (text, decimal, value) => {
  expect(read(DECIMAL, text, { decimal })).toBe(value);
});

it.each([
  ['1,234', '1234'],
  ['12.0', '12'],
  ['1.2e3', '1200'],
  ['9223372036854775001', '9223372036854775001'],
  ['1.23456789012E+11', '123456789012'],
  ['1.23457E+15', 'invalid_number'],
  ['12.9', 'invalid_number'],
  ['1,5', 'invalid_number'],
  ['3.000', 'invalid_number'],
])('reads %s in an integer field as %s', (text, value) => {
  expect(read(INTEGER, text)).toBe(value);
});

it("reads a workbook's numbers whatever the column's mark", () => {
  expect(read(DECIMAL, 1.234, { decimal: ',' })).toBe('1.234');
  expect(read(DECIMAL, 1e-7)).toBe('0.0000001');
  expect(read(INTEGER, 1e15)).toBe('1000000000000000');
  expect(read(INTEGER, { kind: 'number', value: '731', text: '00731' })).toBe('731');
  expect(read(INTEGER, { kind: 'date', value: '2024-03-25' })).toBe('invalid_number');
  expect(read(INTEGER, true)).toBe('invalid_number');
});

it.each([
  [MONEY, '1.0051', '1.01'],
  [MONEY, '-1.0050', '-1.01'],
  [MONEY, '99.9950', '100'],
  [MONEY, '-0.0049', '0'],
  [INTEGER, '2.5', '3'],
  [INTEGER, '-0.5', '-1'],
  [{ kind: 'float', bits: 32 }, '16777217', '16777220'],
  [{ kind: 'float', bits: 64 }, '0.99999999999999999999', '1'],
] as [ValueType, string, string][])('rounds into %j: %s gives %s', (type, text, value) => {
  expect(read(type, text, { round: true })).toBe(value);
});

it('fails extra decimals unless asked to round, and leaves an overflow to the limits', () => {
  expect(read(MONEY, '1.0051')).toBe('too_precise');
  expect(read(MONEY, '2.5000')).toBe('2.5');
  expect(read(MONEY, '999.9951', { round: true })).toBe('1000');
  expect(limitsOf(MONEY).every((limit) => limit.holds('1000'))).toBe(false);
});

it('reads back any amount in any style', () => {
  const style = fc.constantFrom(...(['.,', '. ', ".'", ',.', ', ', '.', ','] as const));
  const negative = fc.constantFrom('-#', '(#)', '#-', '\u2212#', '-$#', '(# €)');
  const amount = fc.bigInt({ min: 1n, max: 10n ** 24n });
  const fraction = fc.stringMatching(/^\d{0,5}$/);
  const property = fc.property(amount, fraction, style, negative, (whole, part, marks, frame) => {
    const [decimal, group = ''] = [marks[0] as '.' | ',', marks[1]];
    const digits = whole.toLocaleString('en-US').replaceAll(',', group) + (part && decimal + part);
    const plain = plainDecimal(`${whole}.${part}`);
    const framed = frame.split('#').join(digits);
    expect(read(DECIMAL, digits, { decimal })).toBe(plain);
    expect(read(DECIMAL, framed, { decimal })).toBe(`-${plain}`);
    expect([plain, 'invalid_number']).toContain(read(DECIMAL, digits));
  });
  fc.assert(property, SEEDED);
});

it('rounds as integer arithmetic does', () => {
  const property = fc.property(fc.bigInt(), fc.nat(6), (millionths, scale) => {
    const step = 10n ** BigInt(6 - scale);
    const rounded = (millionths + (millionths < 0n ? -step : step) / 2n) / step;
    const text = plainDecimal(`${millionths}e-6`)!;
    const value = read({ kind: 'decimal', scale }, text, { decimal: '.', round: true });
    expect(value).toBe(plainDecimal(`${rounded}e-${scale}`));
  });
  fc.assert(property, SEEDED);
});

it('rounds to a nearby value that a float keeps', () => {
  const digits = fc.stringMatching(/^[1-9]\.\d{0,25}e-?[12]?\d$/);
  const property = fc.property(digits, fc.constantFrom(32 as const, 64 as const), (text, bits) => {
    const value = read({ kind: 'float', bits }, text, { decimal: '.', round: true })!;
    expect(fitsFloat(value, bits)).toBe(true);
    expect(Math.abs(Number(value) / Number(text) - 1)).toBeLessThan(bits === 32 ? 1e-5 : 1e-14);
  });
  fc.assert(property, SEEDED);
});
