import { cellText, isBlankCell, type Cell, type RowFlag, type SourceRow } from '#protocol';
import { isAmount, isTelling, isWords } from '../shape/cell-kinds.js';
import type { ColumnProfile, Profile } from './profile.js';
import type { RowWindow } from './row-window.js';
import { RunningSums, type Mark, type SumMatch } from './running-sums.js';
import { findSubtotalWords, wordsIn } from './subtotal-words.js';
import { beginsAsTotal, totalLabelOf, wordsOf, type TotalLabel } from './total-labels.js';

/** Subtotals may have totals, and those again. */
const LEVELS = 3;

/** 3 may follow 1 and 2. */
const LEAST_TERMS = 3;

/** Among other rows, a sum with no label must be this long and this odd to be more than chance. */
const UNLIKELY = { terms: 6, digits: 3 };

interface Found extends SumMatch {
  /** How many kinds of subtotal lie within it. */
  level: number;
}

/** Finds totals and subtotals, by their labels and by adding up the rows above them. */
export class Totals {
  private readonly sums: RunningSums;
  /** Where labels are looked for: the first words, or wherever the last total had its label. */
  private labelColumn: number;
  /** Where the rows of each level of total begin, then those of the whole table. */
  private readonly starts: Mark[];
  /** Below the last blank row or repeated header. */
  private blockStart: Mark;
  /** The different ones among those two. */
  private marks: Mark[];
  /** The columns that every row of data so far has filled. */
  private filledColumns: number[];
  /** Whether the row that was judged last is blank in one of them. */
  private hasNewBlank = false;
  private readonly ownWords: ReadonlySet<string>;

  /** `endsTable` says whether no row of data follows the window's. */
  constructor(
    profile: Profile,
    private readonly endsTable: (window: RowWindow) => boolean,
  ) {
    const { columns } = profile;
    const firstText = Math.max(
      0,
      columns.findIndex(({ kind }) => kind === 'text'),
    );
    // An id that counts up from 1 has 3 as the sum of those before it.
    const summed = [...columns.entries()]
      .filter(([at, column]) => column.kind === 'number' && !(at < firstText && countsUp(column)))
      .map(([at]) => at);
    this.sums = new RunningSums(summed);
    this.labelColumn = firstText;
    this.blockStart = this.sums.mark();
    this.starts = Array.from({ length: LEVELS + 1 }, () => this.blockStart);
    this.marks = [this.blockStart];
    this.filledColumns = [...columns.keys()];
    this.ownWords = findSubtotalWords(profile.sample, summed);
  }

  judge(window: RowWindow): RowFlag | undefined {
    const { cells } = window.row;
    this.sums.read(cells);
    this.hasNewBlank = this.isSparse(cells);
    const isSparse = this.hasNewBlank && this.sums.rows > 0;
    const label = isBlank(cells[this.labelColumn]) ? cells[0] : cells[this.labelColumn];
    if (!isSparse && !beginsAsTotal(label) && !this.hasSum()) return undefined;

    const found = this.findSum();
    const flag =
      this.judgeByLabel(window, found, isSparse) ?? this.judgeBySum(window, found, isSparse);
    if (flag) this.startLevel(found?.level ?? 0);
    return flag;
  }

  /** Counts the row that was judged last as data. */
  add({ row, hasGapBelow }: RowWindow): void {
    this.sums.add();
    if (this.hasNewBlank)
      this.filledColumns = this.filledColumns.filter((column) => !isBlank(row.cells[column]));
    if (hasGapBelow) this.startBlock();
  }

  /** A total further down may be that of the rows from here on. */
  startBlock(): void {
    this.blockStart = this.sums.mark();
    this.marks = [...new Set([...this.starts, this.blockStart])];
  }

  private judgeByLabel(
    window: RowWindow,
    found: Found | undefined,
    isSparse: boolean,
  ): RowFlag | undefined {
    const { cells } = window.row;
    const isSum = found?.isWhole === true && !found.isRounded;
    const terms = found?.terms ?? 0;
    const labels = cells.map((cell) =>
      isTelling(cell) && isWords(cell) ? totalLabelOf(cell) : undefined,
    );
    const whole = this.findWholeLabel(window, labels, isSparse || (isSum && terms > 1));
    if (whole !== -1 && isSum) {
      this.labelColumn = whole;
      return 'total';
    }
    if (whole !== -1) {
      const hasFigure = cells.some((cell) => /\d/.test(cellText(cell)));
      return hasFigure || (isSparse && this.endsTable(window)) ? 'total_label' : undefined;
    }

    const part = cells.find((_, column) => labels[column] !== undefined);
    if (part === undefined || !found || terms === 0) return undefined;
    // `Total Care Kit` is a product, whose number may be a sum by chance.
    const isTelltale = isSparse || found.digits >= UNLIKELY.digits || this.endsTable(window);
    if (isSum && (namesGroup(part, window.previous) || (terms >= LEAST_TERMS && isTelltale)))
      return 'total';
    const isLikely = terms >= LEAST_TERMS || (terms > 1 && (isSparse || found.digits > 1));
    return isLikely ? 'sum' : undefined;
  }

  /** The column of a label that says no more than "total", or -1. With `isAnywhere`, any will do. */
  private findWholeLabel(
    window: RowWindow,
    labels: readonly (TotalLabel | undefined)[],
    isAnywhere: boolean,
  ): number {
    const { cells } = window.row;
    const worded = [...cells.keys()].filter((at) => isTelling(cells[at]) && isWords(cells[at]));
    const [first = -1] = worded;
    // Someone may be called Suma.
    const isLoneName = labels[first] === 'name' && worded.length === 1;
    if (isLoneName && (this.hasSum() || this.endsTable(window))) return first;
    const places = isAnywhere ? worded : [first, this.labelColumn];
    return places.find((column) => labels[column] === 'whole') ?? -1;
  }

  private judgeBySum(
    window: RowWindow,
    found: Found | undefined,
    isSparse: boolean,
  ): RowFlag | undefined {
    if (!found || found.terms === 0 || found.isRounded) return undefined;
    const { cells } = window.row;
    if (found.isWhole && wordsIn(cells).some((word) => this.ownWords.has(word))) return 'sum';

    const hasNoLabel = cells.every((cell) => isBlankCell(cell) || isAmount(cell));
    const isOdd = found.digits >= UNLIKELY.digits;
    const hasTerms = found.terms >= (hasNoLabel ? 2 : LEAST_TERMS);
    if (isSparse && hasTerms && (found.isWhole || isOdd)) return 'sum';
    if (found.terms < LEAST_TERMS) return undefined;

    // Another of its numbers may be an average.
    if (this.endsTable(window)) return found.isWhole || found.digits > 1 ? 'sum' : undefined;
    const standsOut = window.hasGapBelow || found.terms >= UNLIKELY.terms;
    return found.isWhole && found.isGrowing && isOdd && standsOut ? 'sum' : undefined;
  }

  private hasSum(): boolean {
    for (const mark of this.marks) if (this.sums.hasSum(mark)) return true;
    return false;
  }

  /** The best fit, and of equals the one with the fewest rows. */
  private findSum(): Found | undefined {
    const candidates = [...this.starts, this.blockStart].flatMap((mark, index) => {
      const match = mark.rows < this.sums.rows ? this.sums.compare(mark) : undefined;
      return match ? [{ ...match, level: index > LEVELS ? 0 : Math.min(index, LEVELS - 1) }] : [];
    });
    return candidates.find(({ isWhole, isRounded }) => isWhole && !isRounded) ?? candidates[0];
  }

  private startLevel(level: number): void {
    this.starts.fill(this.sums.mark(), 0, level + 1);
    this.marks = [...new Set([...this.starts, this.blockStart])];
  }

  private isSparse(cells: readonly Cell[]): boolean {
    for (const column of this.filledColumns) if (isBlank(cells[column])) return true;
    return false;
  }
}

/** As `North Total` does, below a row of North. */
function namesGroup(label: Cell, above: SourceRow | undefined): boolean {
  const name = wordsOf(cellText(label))
    .filter((word) => totalLabelOf(word) === undefined)
    .join(' ');
  return (
    name !== '' && (above?.cells ?? []).some((cell) => wordsOf(cellText(cell)).join(' ') === name)
  );
}

function countsUp({ values }: ColumnProfile): boolean {
  const numbers = values.slice(0, LEAST_TERMS).map((cell) => Number(cellText(cell)));
  return (
    numbers.length > 1 && numbers.every((number, index) => number === (numbers[0] ?? 0) + index)
  );
}

/** Is asked of every cell, so it looks into none that is longer than a space. */
function isBlank(cell: Cell | undefined): boolean {
  return typeof cell === 'string' ? cell.length <= 1 && isBlankCell(cell) : cell === undefined;
}
