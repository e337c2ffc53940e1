import {
  isSkipped,
  type CellRange,
  type RangeRow,
  type ReviewRow,
  type RowFilter,
  type RowPlace,
  type RowWindow,
  type WindowRequest,
} from '../../model/review-types.js';
import { passes } from './judge-rows.js';
import { countIn, type PagedRows } from './paged-rows.js';

/** The row at this place, or the first whose number is at least this. */
export type RowStart = { index: number } | { number: number };

/** The rows that a filter lets through. Only the pages that hold the wanted ones are read. */
export class FilteredRows {
  constructor(
    private readonly rows: PagedRows,
    private readonly filter: RowFilter,
  ) {}

  total(): number {
    return this.rows.pages.reduce((sum, page) => sum + countIn(page, this.filter), 0);
  }

  async window({ offset, count, followed }: WindowRequest): Promise<RowWindow> {
    const rows: ReviewRow[] = [];
    for await (const { row } of this.from({ index: offset })) {
      if (rows.push(row) >= count) break;
    }
    const places: RowWindow['places'] = [];
    for (const number of followed)
      places.push(number === undefined ? undefined : await this.nearest({ number }));
    return { offset, rows, places, total: this.total() };
  }

  /** Past the end, a place stands for the last row. A number there stands for none. */
  async numberAt(start: RowStart): Promise<number | undefined> {
    const place = await ('index' in start ? this.nearest(start) : this.locate(start));
    return place?.number;
  }

  async range({ firstRow, lastRow, left, right }: CellRange, most: number): Promise<RangeRow[]> {
    const found: RangeRow[] = [];
    for await (const { row } of this.from({ number: firstRow })) {
      if (row.number > lastRow || found.length >= most) break;
      const cells = Array.from({ length: right - left + 1 }, (_, at) => row.cells[left + at] ?? '');
      found.push({ number: row.number, cells, isSkipped: isSkipped(row) });
    }
    return found;
  }

  private async locate(start: RowStart): Promise<RowPlace | undefined> {
    for await (const { index, row } of this.from(start)) return { index, number: row.number };
    return undefined;
  }

  private async nearest(start: RowStart): Promise<RowPlace | undefined> {
    return (await this.locate(start)) ?? this.locate({ index: this.total() - 1 });
  }

  private async *from(start: RowStart): AsyncGenerator<{ index: number; row: ReviewRow }> {
    const isWanted = (index: number, number: number): boolean =>
      'index' in start ? index >= start.index : number >= start.number;
    let offset = 0;
    for (const page of this.rows.pages) {
      // A tally from before the last edit would put every later row in the wrong place.
      if (this.filter !== 'all' && this.rows.stale.has(page)) await this.rows.read(page);
      const count = countIn(page, this.filter);
      if (count === 0 || !isWanted(offset + count - 1, page.lastRow)) {
        offset += count;
        continue;
      }
      for (const row of await this.rows.read(page)) {
        if (!passes(row, this.filter)) continue;
        if (isWanted(offset, row.number)) yield { index: offset, row };
        offset++;
      }
    }
  }
}
