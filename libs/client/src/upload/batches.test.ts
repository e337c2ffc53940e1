import fc from 'fast-check';
import { toBatches } from './batches.js';

const MAX_BYTES = 200;

const cells = fc.array(fc.string({ unit: fc.constantFrom('a', 'é', '"', ']'), maxLength: 20 }), {
  maxLength: 3,
});
const sheet = fc.record({
  chunks: fc.array(fc.array(cells, { maxLength: 12 }), { maxLength: 6 }),
  after: fc.nat(10),
  wanted: fc.integer({ min: 1, max: 30 }),
});

it('sends each row after the position once and in order, however the chunks and batches fall', async () => {
  await fc.assert(
    fc.asyncProperty(sheet, async ({ chunks, after, wanted }) => {
      let number = 0;
      const numbered = chunks.map((rows, index) => ({
        rows: rows.map((each) => ({ number: ++number, cells: each })),
        progress: (index + 1) / chunks.length,
      }));
      const options = { after, maxBytes: MAX_BYTES, wantedRows: () => wanted };

      const sent = [];
      for await (const batch of toBatches(ReadableStream.from(numbered), options)) {
        const rows = JSON.parse(new TextDecoder().decode(batch.bytes)) as [number, string[]][];
        expect(batch.bytes.length).toBeLessThanOrEqual(MAX_BYTES);
        expect(rows.length).toBeLessThanOrEqual(wanted);
        expect(batch).toMatchObject({ rowCount: rows.length, position: rows.at(-1)?.[0] });
        sent.push(...rows);
      }

      const due = numbered.flatMap(({ rows }) => rows).filter((row) => row.number > after);
      expect(sent).toEqual(due.map((row) => [row.number, row.cells]));
    }),
    { seed: 14, numRuns: 300 },
  );
});
