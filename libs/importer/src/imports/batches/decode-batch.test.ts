import fc from 'fast-check';
import { decodeBatch } from './decode-batch.js';
import { readPlainRows } from './plain-rows.js';

const LIMITS = { window: 4, maxBatchBytes: 100_000, maxBatchRows: 6 };
const AFTER = 3;

const awkward = fc.constantFrom(
  'a',
  'é',
  '😀',
  '"',
  '\\',
  '\n',
  '\0',
  ',',
  '[',
  ']',
  ' ',
  '\udc80',
);
const text = fc.string({ unit: awkward, maxLength: 6 });
const cell = fc.oneof({ arbitrary: text, weight: 30 }, fc.integer(), fc.boolean());
const batch = fc
  .array(fc.array(cell, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 7 })
  .map((rows) => JSON.stringify(rows.map((cells, index) => [AFTER + 1 + 4 * index, cells])));

const mutation = fc.record({
  place: fc.nat(),
  removed: fc.nat(2),
  added: fc.constantFrom('', '"', '\\', '\\u', '[', ']', ',', '0', '9', '.', '-', 'e', ' ', '\t'),
});

function outcomeOf(json: string) {
  const request = { id: '', sheet: 0, after: AFTER, progress: 0, rows: Buffer.from(json) };
  try {
    return { rows: [...decodeBatch(request, LIMITS)] };
  } catch (error) {
    return { code: (error as { code: string }).code };
  }
}

/** The quick path gives up at a leading space, which means nothing to `JSON.parse`. */
const plainOutcomeOf = (json: string) => outcomeOf(` ${json}`);

function quickPartOf(json: string) {
  const rows = readPlainRows(json, AFTER, LIMITS.maxBatchRows);
  for (let step = rows.next(); ; step = rows.next()) if (step.done) return step.value;
}

it('reads a batch on the quick path as JSON.parse would', () => {
  const batches = fc.sample(batch, { seed: 11, numRuns: 2000 });

  expect(batches.filter((json) => quickPartOf(json).isWhole).length).toBeGreaterThan(500);
  expect(batches.filter((json) => quickPartOf(` ${json}`).count > 0)).toEqual([]);
  expect(batches.map(outcomeOf)).toEqual(batches.map(plainOutcomeOf));
});

it('takes or refuses a damaged batch on the quick path as JSON.parse would', () => {
  const damaged = fc
    .sample(fc.tuple(batch, mutation), { seed: 12, numRuns: 10_000 })
    .map(([json, { place, removed, added }]) => {
      const at = place % json.length;
      return json.slice(0, at) + added + json.slice(at + removed);
    });
  const outcomes = damaged.map(outcomeOf);

  expect(outcomes.filter(({ code }) => code === 'bad_request').length).toBeGreaterThan(2000);
  expect(outcomes.filter(({ rows }) => rows).length).toBeGreaterThan(1000);
  expect(outcomes).toEqual(damaged.map(plainOutcomeOf));
});
