import { cellText, MAX_PAGE_SIZE, type Cell } from '#protocol';

/** Each text of a column with its number of rows, in the order in which they first come. */
export type DistinctValues = [text: string, rows: number][];

/** Longer text is no choice and no name. */
const LONGEST = 200;

/** Counts a column's first few hundred different values, which is what mapping them needs. */
export class ValueCounter {
  private readonly counts = new Map<string, number>();

  add(cell: Cell | undefined): void {
    const text = cellText(cell).trim();
    if (text === '' || text.length > LONGEST) return;
    const count = this.counts.get(text);
    if (count !== undefined) this.counts.set(text, count + 1);
    // A copy, since a slice would keep its whole chunk of the file in memory.
    else if (this.counts.size < MAX_PAGE_SIZE) this.counts.set(structuredClone(text), 1);
  }

  values(): DistinctValues {
    return [...this.counts];
  }
}
