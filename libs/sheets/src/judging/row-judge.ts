import type { SourceRow } from '#protocol';
import { withoutMarkers } from '../shape/row-shape.js';
import { RowWindow } from './row-window.js';
import { Rules, SAMPLE_ROWS, type TableTop } from './rules.js';

/**
 * Flags the rows of a table that are not data, or may not be. It holds only the first rows and a
 * few after the current one, and what it finds does not depend on how the rows are cut into chunks.
 */
export class RowJudge {
  private readonly window = new RowWindow();
  private rules: Rules | undefined;

  /** The rows that are judged by a copy without null markers, by that copy. */
  private readonly originals = new WeakMap<SourceRow, SourceRow>();

  constructor(
    private readonly top: TableTop,
    private readonly nulls: readonly string[] = [],
  ) {}

  /** Gives the rows that can be judged by now, which lag behind those that it has been given. */
  push(rows: readonly SourceRow[]): SourceRow[] {
    this.window.add(this.nulls.length > 0 ? rows.map((row) => this.copyOf(row)) : rows);
    const hasSample = this.rules ?? this.window.below(SAMPLE_ROWS).length === SAMPLE_ROWS;
    return hasSample ? this.judgeRows(false) : [];
  }

  /** Gives the remaining rows. */
  end(endsMidLine: boolean): SourceRow[] {
    this.window.endsMidLine = endsMidLine;
    return this.judgeRows(true);
  }

  private judgeRows(hasAllRows: boolean): SourceRow[] {
    const { window } = this;
    const rules = (this.rules ??= new Rules(window, this.top));
    const judged = window.visit(hasAllRows, () => {
      const flag = rules.judge();
      if (flag) window.row.flag = flag;
    });
    if (this.nulls.length === 0) return judged;
    return judged.map((row) => ({ ...row, cells: (this.originals.get(row) ?? row).cells }));
  }

  private copyOf(row: SourceRow): SourceRow {
    const copy = withoutMarkers(row, this.nulls);
    if (copy !== row) this.originals.set(copy, row);
    return copy;
  }
}
