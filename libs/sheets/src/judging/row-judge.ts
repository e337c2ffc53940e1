import type { SourceRow } from '#protocol';
import { RowWindow } from './row-window.js';
import { Rules, SAMPLE_ROWS, type TableTop } from './rules.js';

/**
 * Flags the rows of a table that are not data, or may not be. It holds only the first rows and a
 * few after the current one, and what it finds does not depend on how the rows are cut into chunks.
 */
export class RowJudge {
  private readonly window = new RowWindow();
  private rules: Rules | undefined;

  constructor(private readonly top: TableTop) {}

  /** Gives the rows that can be judged by now, which lag behind those that it has been given. */
  push(rows: readonly SourceRow[]): SourceRow[] {
    this.window.add(rows);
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
    return window.visit(hasAllRows, () => {
      const flag = rules.judge();
      if (flag) window.row.flag = flag;
    });
  }
}
