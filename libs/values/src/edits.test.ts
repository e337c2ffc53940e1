import { createRowEditor } from './edits.js';

const NONE = { cells: [], replacements: [], leftOut: [] };

it('lets an edit of one cell win over a replacement in its column', () => {
  const edit = createRowEditor({
    ...NONE,
    cells: [[3, 1, 'own']],
    replacements: [[1, 'bad', 'good']],
  });
  expect(edit({ number: 2, cells: ['bad', ' bad '] }).cells).toEqual(['bad', 'good']);
  expect(edit({ number: 3, cells: ['bad', 'bad'] }).cells).toEqual(['bad', 'own']);
});

it('fills a cell that a short row lacks, and leaves the original alone', () => {
  const row = { number: 2, cells: ['a'] };
  expect(createRowEditor({ ...NONE, replacements: [[2, '', 'c']] })(row).cells).toEqual([
    'a',
    '',
    'c',
  ]);
  expect(row.cells).toEqual(['a']);
});

it('gives nothing for a row that is left out', () => {
  expect(createRowEditor({ ...NONE, leftOut: [2] })({ number: 2, cells: [] })).toBeUndefined();
});
