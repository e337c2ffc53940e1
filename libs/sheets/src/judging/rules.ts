import type { Cell, RowFlag, SourceRow } from '#protocol';
import type { RawSheet } from '../common/raw-sheet.js';
import { commonest, isFence } from '../shape/row-shape.js';
import { endOfBrokenCell } from './broken-cell.js';
import { Headings } from './headings.js';
import { Notes } from './notes.js';
import { profileOf, type Profile } from './profile.js';
import { LOOKAHEAD, type RowWindow } from './row-window.js';
import { firstTableOf, opensSecondTable } from './second-table.js';
import { isFigureLabel, totalLabelOf } from './total-labels.js';
import { Totals } from './totals.js';
import { Widths } from './widths.js';

/** How many of a table's first rows show what its data looks like. */
export const SAMPLE_ROWS = 60;

/** After such a row, little is needed to take the last ones for notes. */
const ENDINGS: readonly RowFlag[] = ['total', 'total_label', 'sum', 'note'];

export interface TableTop {
  layout: RawSheet['layout'];
  width: number;
  /** Empty if the table has none. */
  header: readonly string[];
  /** The last rows above the header. */
  above: readonly SourceRow[];
}

/** The order in which the rules are asked. The first that objects to a row gives its flag. */
export class Rules {
  private readonly headings: Headings;
  private readonly profile: Profile;
  private readonly notes: Notes;
  private readonly totals: Totals;
  private readonly widths: Widths | undefined;
  private isInFence: boolean;
  /** The flag of all rows from here on, until the header comes again. */
  private rest: 'second_table' | 'note' | undefined;
  /** The last row of a quoted cell that was not read as one. */
  private brokenUntil = 0;
  private hasData = false;

  constructor(
    private readonly window: RowWindow,
    { layout, width, header, above }: TableTop,
  ) {
    const top = window.below(SAMPLE_ROWS);
    window.step = usualStep(top);
    this.headings = new Headings(header);
    const rows = layout === 'records' ? top : this.headings.learn(top);
    this.profile = profileOf(firstTableOf(rows, window.step, width, layout), width, layout);
    this.notes = new Notes(this.profile, above);
    this.totals = new Totals(this.profile, () => this.endsTable());
    this.widths = layout === 'lines' ? new Widths(this.profile) : undefined;
    this.isInFence = above.some(isFence);
  }

  judge(): RowFlag | undefined {
    const { window, totals } = this;
    const flag =
      this.judgeQuotes() ??
      this.judgeHeadings() ??
      this.judgeFence() ??
      this.rest ??
      this.judgeSecondTable() ??
      this.unlessCutOff(totals.judge(window) ?? this.judgeNote()) ??
      this.widths?.judge(window);
    if (flag) return flag;
    totals.add(window);
    this.hasData = true;
    return undefined;
  }

  /** What is left of a row may look like a note, and keeping that must not hide the cut. */
  private unlessCutOff(flag: RowFlag | undefined): RowFlag | undefined {
    const { window } = this;
    if (!window.endsMidLine || flag === 'total' || !this.widths?.isCutOff(window)) return flag;
    const hasEnded = window.isSetApart || window.previous?.flag === 'total';
    return flag !== undefined && hasEnded ? flag : 'cut_off';
  }

  private judgeQuotes(): RowFlag | undefined {
    const { window } = this;
    if (!window.hasFaults) return undefined;
    const { number, flag } = window.row;
    if (this.widths && number > this.brokenUntil)
      this.brokenUntil = endOfBrokenCell(window, this.profile) ?? 0;
    return flag ?? (number < this.brokenUntil ? 'joined_lines' : undefined);
  }

  private judgeHeadings(): RowFlag | undefined {
    const flag = this.headings.judge(this.window.row);
    if (flag === 'second_table') this.rest = flag;
    else if (flag === 'header') {
      this.rest = undefined;
      this.totals.startBlock();
    }
    return flag;
  }

  private judgeFence(): RowFlag | undefined {
    const { row, previous, isLast } = this.window;
    const mayBeFence = this.isInFence || isLast || !previous;
    if (!mayBeFence || !isFence(row)) return undefined;
    // What a chat adds after the table is no part of it.
    if (this.isInFence) this.rest = 'note';
    this.isInFence = !this.isInFence;
    return 'fence';
  }

  private judgeSecondTable(): RowFlag | undefined {
    const { window } = this;
    if (!window.isSetApart || !this.hasData || this.profile.layout === 'records') return undefined;
    if (!opensSecondTable([window.row, ...window.below()], this.profile)) return undefined;
    return (this.rest = 'second_table');
  }

  private judgeNote(): RowFlag | undefined {
    const { notes } = this;
    const { row, previous, isSetApart } = this.window;
    const followsEnd = previous?.flag !== undefined && ENDINGS.includes(previous.flag);
    const mayBeNote =
      notes.isThin(row) ||
      (followsEnd && notes.mayFollowTotal(row)) ||
      (isSetApart && notes.isLabelledValue(row));
    if (!mayBeNote || !this.hasData || this.profile.layout === 'records') return undefined;
    return notes.readsAsNote(row, isSetApart || followsEnd) && this.endsTable()
      ? 'note'
      : undefined;
  }

  /** Whether only notes and totals follow, up to the end of the sheet or the start of another table. */
  private endsTable(): boolean {
    const below = this.window.below();
    let previous = this.window.row;
    for (const [index, row] of below.entries()) {
      if (this.headings.isHeader(row) || isFence(row)) return true;
      const isSetApart = this.window.areApart(previous, row);
      if (isSetApart && opensSecondTable(below.slice(index), this.profile)) return true;
      if (!this.notes.isThin(row) && !row.cells.some(isSummaryLabel)) return false;
      previous = row;
    }
    return (
      below.length < LOOKAHEAD || this.window.isSetApart || this.window.previous?.flag === 'note'
    );
  }
}

function isSummaryLabel(cell: Cell): boolean {
  return totalLabelOf(cell) === 'whole' || isFigureLabel(cell);
}

/** Some programs put a blank line after every row. */
function usualStep(rows: readonly SourceRow[]): number {
  const steps = rows.slice(1).map(({ number }, index) => number - (rows[index]?.number ?? 0));
  return steps.length > 1 && steps.every((step) => step > 1) ? (commonest(steps) ?? 1) : 1;
}
