import { gunzipSync } from 'node:zlib';
import { BatchCompressor } from './batch-compressor.js';

const ROWS = new TextEncoder().encode(JSON.stringify(Array(200).fill([1, ['Zoë', 'Köln']])));

function wrapAfter(elapsed: number[], heldMs: number, rows = ROWS) {
  const compressor = new BatchCompressor(4);
  for (const elapsedMs of elapsed) compressor.record(elapsedMs, { workMs: 150, heldMs });
  return compressor.wrap(rows);
}

it('compresses once the line has kept the server waiting, and goes on when that has helped', async () => {
  const { rows, encoding } = await wrapAfter([1600, 1600, 1600, 200], 150);

  expect(encoding).toBe('gzip');
  expect(new Uint8Array(gunzipSync(rows))).toEqual(ROWS);
});

it.each([
  ['the server is what is slow', [5000, 5000, 5000], 4900],
  ['the window covers the delay', [550, 550, 550], 150],
  ['the line only stumbles', [1600, 1600, 200, 1600], 150],
])('sends plain batches where %s', async (_, elapsed, heldMs) => {
  expect(await wrapAfter(elapsed, heldMs)).toEqual({ rows: ROWS });
});

it('never makes a batch larger', async () => {
  const rows = new TextEncoder().encode('[[1,["a"]]]');
  expect(await wrapAfter([1600, 1600, 1600], 150, rows)).toEqual({ rows });
});
