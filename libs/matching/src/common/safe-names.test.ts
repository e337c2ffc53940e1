import fc from 'fast-check';
import { isSafeName } from '#protocol';
import { safeColumnNames } from './safe-names.js';

it('keeps names recognisable', () => {
  const header = ['Größe (cm)', 'firstName', 'VAT %', '2024', '', 'Name', 'name', '住所', 'Город'];
  expect(safeColumnNames(header)).toEqual([
    'grosse_cm',
    'first_name',
    'vat_percent',
    '_2024',
    'column_5',
    'name',
    'name_2',
    '住所',
    'город',
  ]);
});

it('gives safe, different names for any header', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ unit: 'grapheme', maxLength: 90, size: 'max' })), (header) => {
      const names = safeColumnNames([...header, ...header]);
      expect(names.filter((name) => !isSafeName(name))).toEqual([]);
      expect(new Set(names).size).toBe(header.length * 2);
    }),
    { seed: 6 },
  );
});
