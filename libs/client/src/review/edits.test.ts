import fc from 'fast-check';
import { createRowEditor } from '#values';
import { NO_EDITS, rowsAffected, withCell, withOriginal, withReplacement } from './edits.js';

const text = fc.constantFrom('a', 'b', ' b ', 'c', '');
const step = fc.record({
  kind: fc.constantFrom('cell', 'replace', 'restore'),
  row: fc.nat(3),
  column: fc.nat(1),
  text,
});

it('gives what making each edit in a spreadsheet would, and names every row that changed', () => {
  const sheet = fc.array(fc.tuple(text, text), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(sheet, fc.array(step, { maxLength: 12 }), (file, steps) => {
      let edits = NO_EDITS;
      const expected = file.map((cells) => [...cells]);
      for (const { kind, row, column, text: to } of steps) {
        const [before, shownBefore] = [edits, structuredClone(expected)];
        const from = expected[row][column];
        if (kind === 'replace') {
          edits = withReplacement(edits, column, from, to);
          for (const cells of expected)
            if (cells[column].trim() === from.trim()) cells[column] = to;
        } else {
          const value = kind === 'cell' ? to : file[row][column];
          edits = (kind === 'cell' ? withCell : withOriginal)(edits, row, column, value);
          expected[row][column] = value;
        }

        const edit = createRowEditor(edits);
        expect(file.map((cells, number) => edit({ number, cells }).cells)).toEqual(expected);
        const affected = rowsAffected(before, edits);
        const changed = [0, 1, 2, 3].filter(
          (each) => `${expected[each]}` !== `${shownBefore[each]}`,
        );
        if (affected !== 'all') expect(affected).toEqual(expect.arrayContaining(changed));
      }
    }),
    { seed: 5, numRuns: 500 },
  );
});
