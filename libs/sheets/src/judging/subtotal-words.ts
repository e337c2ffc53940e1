import { cellText, type Cell, type SourceRow } from '#protocol';
import { isTelling, isWords } from '../shape/cell-kinds.js';
import { RunningSums } from './running-sums.js';
import { wordsOf } from './total-labels.js';

/**
 * Learns what subtotals are called in a language that no list has: a word that two or more rows
 * hold, each of which is the sum of the rows since the one before.
 */
export function findSubtotalWords(
  sample: readonly SourceRow[],
  summed: readonly number[],
): Set<string> {
  const labels = sample.map(({ cells }) => wordsIn(cells));
  const countOf = new Map<string, number>();
  for (const word of labels.flat()) countOf.set(word, (countOf.get(word) ?? 0) + 1);

  const closesEachGroup = (word: string): boolean => {
    const sums = new RunningSums(summed);
    const tableStart = sums.mark();
    let start = tableStart;
    let terms = 0;
    for (const [index, { cells }] of sample.entries()) {
      sums.read(cells);
      if (!labels[index]?.includes(word)) {
        sums.add();
        continue;
      }
      const match = sums.compare(start.rows < sums.rows ? start : tableStart);
      if (!match?.isWhole) return false;
      terms += Math.max(0, match.terms - 1);
      start = sums.mark();
    }
    return terms > 1;
  };
  const recurring = [...countOf].filter(([, count]) => count > 1 && count <= sample.length / 2);
  return new Set(summed.length > 0 ? recurring.map(([word]) => word).filter(closesEachGroup) : []);
}

/** The different words of a row's first cell that has any. */
export function wordsIn(cells: readonly Cell[]): string[] {
  const label = cells.find((cell) => isTelling(cell) && isWords(cell));
  return [...new Set(wordsOf(cellText(label).slice(0, 80)))];
}
