import { isErrorCell, shownText, type CellEdit } from '#client';
import { RowgateError, type Cell } from '#protocol';
import { t } from '../i18n/text.js';
import type { CellRange, RangeRow } from '../model/review-types.js';
import type { CellChanges } from '../state/review-session.js';
import type { GridColumn } from './grid-columns.js';
import type { GridStore } from './grid-store.js';
import { createMisreadTest, createPortableText } from './portable-text.js';
import { boundsOf, type Bounds } from './selection.js';

/** The selected cells cross from the worker in one piece, and more would stall the page. */
const MOST_CELLS = 500_000;

/** Changes blocks of cells, fetched or not. Each change is one undo step, made whole or not at all. */
export class RangeEdits {
  constructor(
    private readonly grid: GridStore,
    private readonly columns: readonly GridColumn[],
  ) {}

  async read(bounds: Bounds): Promise<RangeRow[]> {
    if (bounds.rows * bounds.columns > MOST_CELLS)
      throw refusal(t('rangeEdits.tooLarge', { count: MOST_CELLS }));
    return this.grid.session.range(this.grid.sheet, await this.rangeOf(bounds));
  }

  fill(text: string, bounds = this.selected()): void {
    this.edit(async () => this.changes(await this.read(bounds), bounds.left, () => text));
  }

  /** Copies the first selected row into the others. One row alone gets what is above it. */
  fillDown(): void {
    const selected = this.selected();
    const { top, rows } = selected;
    if (rows === 1 && top.index === 0) return;
    const source = rows > 1 ? top : this.grid.placeAt({ ...top, index: top.index - 1 });
    this.edit(async () => {
      const [first, ...others] = await this.read({ ...selected, top: source });
      if (!first || first.number !== (await source.number))
        throw refusal(t('rangeEdits.rowsChanged'));
      // An edit is text, which another decimal mark would read anew. A workbook's number is not.
      const values = first.cells.map((cell, across) =>
        typeof cell === 'string' || isErrorCell(cell)
          ? cell
          : createPortableText(this.columns[selected.left + across])(cell),
      );
      return this.changes(others, selected.left, (_, column) => values[column]);
    });
  }

  /** As in a spreadsheet, a block repeats over a selection that it divides evenly. */
  paste(block: readonly Cell[][]): void {
    const bounds = this.selected();
    const height = block.length;
    const width = block.reduce((most, cells) => Math.max(most, cells.length), 0);
    const repeats = bounds.rows % height === 0 && bounds.columns % width === 0;
    this.edit(async () => {
      const rows = repeats ? await this.read(bounds) : await this.readRoom(bounds, height, width);
      if (rows.length < height)
        throw refusal(t('rangeEdits.tooManyRows', { copied: height, room: rows.length }));
      const changes = this.changes(
        rows,
        bounds.left,
        (row, column) => block[row % height]?.[column % width],
      );
      this.refuseMisread(changes.cells);
      return changes;
    });
  }

  private refuseMisread(cells: readonly CellEdit[]): void {
    const tests = this.columns.map(createMisreadTest);
    for (const [, position, text] of cells) {
      if (!tests[position]?.(text)) continue;
      const column = this.columns[position]?.title ?? '';
      throw refusal(t('rangeEdits.twoReadings', { value: text, column }));
    }
  }

  /** The cells that a block of this size covers, from the selection's first cell on. */
  private async readRoom(bounds: Bounds, height: number, width: number): Promise<RangeRow[]> {
    const room = this.columns.length - bounds.left;
    if (width > room) throw refusal(t('rangeEdits.tooManyColumns', { copied: width, room }));
    const range = await this.rangeOf(bounds);
    const covered = { ...range, lastRow: Infinity, right: range.left + width - 1 };
    return this.grid.session.range(this.grid.sheet, covered, height);
  }

  private selected(): Bounds {
    return boundsOf(this.grid.state.get());
  }

  private edit(prepare: () => Promise<CellChanges>): void {
    this.grid.session.editCells(this.grid.sheet, prepare);
  }

  private async rangeOf({ top, bottom, left, right }: Bounds): Promise<CellRange> {
    const [firstRow, lastRow] = [await top.number, await bottom.number];
    if (firstRow === undefined || lastRow === undefined) throw refusal(t('rangeEdits.rowsChanged'));
    return { filter: this.grid.filter, firstRow, lastRow, left, right };
  }

  /** Cells that are not imported keep their place in the block, so that the others stay in line. */
  private changes(
    rows: readonly RangeRow[],
    left: number,
    valueAt: (row: number, column: number) => Cell | undefined,
  ): CellChanges {
    const cells: CellEdit[] = [];
    let passed = 0;
    for (const [down, row] of rows.entries()) {
      for (const [across, cell] of row.cells.entries()) {
        const column = this.columns[left + across];
        const value = valueAt(down, across);
        const text = shownText(value, column?.plan);
        if (value === undefined || text === shownText(cell, column?.plan)) continue;
        if (row.isSkipped || !column?.isEditable) passed++;
        else if (isErrorCell(value)) throw refusal(t('rangeEdits.errorCell', { value: text }));
        else cells.push([row.number, left + across, text]);
      }
    }
    const count = cells.length;
    const text =
      passed > 0
        ? t('rangeEdits.changedSome', { count, passed })
        : t('rangeEdits.changed', { count });
    return { cells, outcome: { text } };
  }
}

function refusal(message: string): RowgateError {
  return new RowgateError('bad_request', message);
}
