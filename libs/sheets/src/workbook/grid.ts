import { msg } from '#messages';
import { isBlankCell, type Cell, type SourceRow } from '#protocol';
import { checkColumnCount, MAX_WHOLE_CELLS, overLimit } from '../common/limits.js';
import type { Merge, RawChunk, RawSheet } from '../common/raw-sheet.js';

/** About as many as 128 kB of text holds. */
const CELLS_PER_CHUNK = 10_000;

/** A row takes about as much memory as this many cells. */
const ROW_COST = 5;

/** Puts a cell in its column, with blanks in the columns that the file leaves out. */
export function placeCell(cells: Cell[], column: number, cell: Cell): void {
  if (cell === '') return;
  checkColumnCount(column + 1);
  while (cells.length < column) cells.push('');
  cells[column] = cell;
}

/** A sheet that is held whole, for the formats that don't stream. */
export class Grid {
  readonly merges: Merge[] = [];
  private readonly rows: SourceRow[] = [];
  private readonly hiddenRows = new Set<number>();
  private cellCount = 0;

  constructor(readonly name: string) {}

  get isEmpty(): boolean {
    return this.rows.length === 0;
  }

  /** Tells whether the row was kept, which a blank one is not. */
  addRow(number: number, cells: Cell[], hidden = false): boolean {
    if (cells.every(isBlankCell)) return false;
    this.spend(cells.length + ROW_COST);
    this.rows.push({ number, cells });
    if (hidden) this.hiddenRows.add(number);
    return true;
  }

  /** Counts cells against the limit. */
  spend(cells: number): void {
    this.cellCount += cells;
    if (this.cellCount <= MAX_WHOLE_CELLS) return;
    const limit = MAX_WHOLE_CELLS.toLocaleString('en');
    throw overLimit(msg('fileLimit.cells', { name: this.name, limit }));
  }

  toSheet(hidden: boolean, name = this.name): RawSheet {
    return { name, hidden, layout: 'grid', read: () => this.chunks() };
  }

  private *chunks(): Generator<RawChunk> {
    let start = 0;
    while (start < this.rows.length) {
      let end = start;
      for (let cells = 0; cells < CELLS_PER_CHUNK && end < this.rows.length; end++) {
        cells += this.rows[end]?.cells.length ?? 0;
      }
      // Copies, since the rows are read again and a consumer may change them.
      const rows = this.rows
        .slice(start, end)
        .map(({ number, cells }) => ({ number, cells: [...cells] }));
      const hidden = rows
        .map(({ number }) => number)
        .filter((number) => this.hiddenRows.has(number));
      yield { rows, hidden, progress: end / this.rows.length };
      start = end;
    }
    yield { rows: [], merges: this.merges, progress: 1 };
  }
}
