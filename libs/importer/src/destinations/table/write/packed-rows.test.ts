import fc from 'fast-check';
import type { CheckedRow } from '../../../validation/checked-row.js';
import { PackedRows } from './packed-rows.js';

/** The third value has no cell, as a fixed or scoped one has none. */
const POSITIONS = [2, 0, undefined];

const text = fc.constantFrom('', 'a', ' a', '1');
const row = fc.record({
  cells: fc.array(fc.oneof(text, fc.constant(1)), { maxLength: 4 }),
  values: fc.array(fc.option(text), { minLength: 3, maxLength: 3 }),
  fate: fc.constantFrom('plain', 'plain', 'invalid', 'problem'),
});

it('gives back the rows that it was given, and none of the others in their batch', () => {
  fc.assert(
    fc.property(fc.array(row), (drawn) => {
      const sources = drawn.map(({ cells }, index) => ({ number: 2 * index + 1, cells }));
      const given = drawn.flatMap(({ values, fate }, index) => {
        const problems = fate === 'problem' ? [{ code: 'required', message: 'It is blank.' }] : [];
        return fate === 'invalid' ? [] : [{ source: sources[index], values, problems }];
      }) as CheckedRow[];

      const packed = new PackedRows(() => structuredClone(sources), POSITIONS);
      for (const each of given) packed.add(each);

      expect(packed.unpack()).toEqual(given);
    }),
    { seed: 13, numRuns: 500 },
  );
});
