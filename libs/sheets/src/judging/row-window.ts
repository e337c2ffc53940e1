import type { SourceRow } from '#protocol';

/** No rule looks further down than this, so chunks of any size give the same verdicts. */
export const LOOKAHEAD = 20;

const NO_ROW: SourceRow = { number: 0, cells: [] };

/** The row that is being judged, among its neighbours. There is one for a whole sheet. */
export class RowWindow {
  /** Whether the file's last row has no line end. It is known once no more rows will come. */
  endsMidLine = false;
  /** How far apart most rows' numbers are. */
  step = 1;
  /** Whether the reader has flagged any of the rows in it. */
  hasFaults = false;

  /** The last row that was judged stays first. Before any has been, that is a stand-in. */
  private rows: SourceRow[] = [NO_ROW];
  private index = 0;

  get row(): SourceRow {
    return this.rows[this.index] ?? NO_ROW;
  }

  /** The row above, which has been judged. */
  get previous(): SourceRow | undefined {
    const row = this.rows[this.index - 1];
    return row === NO_ROW ? undefined : row;
  }

  get isLast(): boolean {
    return this.index === this.rows.length - 1;
  }

  /** Whether a blank row above sets it apart. In a file with one between all rows, none does. */
  get isSetApart(): boolean {
    return this.areApart(this.previous, this.row);
  }

  get hasGapBelow(): boolean {
    return !this.isLast && this.areApart(this.row, this.rows[this.index + 1]);
  }

  areApart(upper: SourceRow | undefined, lower: SourceRow | undefined): boolean {
    return upper !== undefined && lower !== undefined && lower.number - upper.number > this.step;
  }

  /** Fewer than `count` rows are all that the sheet has left. */
  below(count = LOOKAHEAD): SourceRow[] {
    return this.rows.slice(this.index + 1, this.index + 1 + count);
  }

  add(rows: readonly SourceRow[]): void {
    this.rows = this.rows.slice(this.index).concat(rows);
    this.index = 0;
    this.hasFaults = this.rows.some(({ flag }) => flag !== undefined);
  }

  /** Stops at each row that has all the rows below it that it is judged by, and gives those rows. */
  visit(hasAllRows: boolean, judge: () => void): SourceRow[] {
    const start = this.index + 1;
    const last = this.rows.length - 1 - (hasAllRows ? 0 : LOOKAHEAD);
    while (this.index < last) {
      this.index++;
      judge();
    }
    return this.rows.slice(start, this.index + 1);
  }
}
