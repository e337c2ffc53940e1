import { judgeExports } from './exports.js';

it('is sure of every column of the exports that it was tuned on', () => {
  const { found, ...rest } = judgeExports('tuning.txt');
  expect(rest).toEqual({ columns: 139, offered: [], missed: [], wrong: [] });
  expect(found).toHaveLength(98);
});

it('makes no wrong match in the held-out exports, and offers what it is unsure of', () => {
  const { found, missed, wrong } = judgeExports('held-out.txt');
  expect({ missed, wrong }).toEqual({ missed: [], wrong: [] });
  expect(found.length).toBeGreaterThanOrEqual(116);
});
