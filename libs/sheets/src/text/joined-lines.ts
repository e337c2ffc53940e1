/** Prose doesn't have just the right number of delimiters in so many lines running. */
const SURE_LINES = 5;
/** With two columns, one comma a line is all it takes, and prose has that. */
const SURE_WIDTH = 3;

/** With this many cells of several lines, a file was written by a program that knows its quotes. */
const SURE_CELLS = 3;

/** `likely_cell` has lines that look like rows, but the file speaks for a cell. */
export type Verdict = 'cell' | 'likely_cell' | 'unclear' | 'rows';

/** Tells a cell of several lines from rows that lie between two stray quotes. */
export class LineJudge {
  /** The last row that took one line. */
  above: readonly string[] = [];
  private cellsSeen = 0;

  constructor(private readonly delimiter: string) {}

  judge(cells: string[]): Verdict {
    const width = this.above.length;
    const verdict = judgeByCounts(cells, this.delimiter, width);
    if (cells.length !== width) return verdict;
    if (verdict === 'cell') this.cellsSeen++;
    // Among many texts, one will have just the right commas by chance.
    const mayBeChance = this.cellsSeen >= SURE_CELLS || this.isProse(cells);
    if (verdict !== 'cell' && mayBeChance) return 'likely_cell';
    return verdict === 'unclear' && cells.some(hasInnerQuotes) ? 'likely_cell' : verdict;
  }

  /** Prose has a space after most of its commas, and this file's rows have none. */
  private isProse(cells: string[]): boolean {
    if (this.above.some((cell) => cell.startsWith(' '))) return false;
    const pieces = cells.flatMap((cell) => cell.split(this.delimiter).slice(1));
    return pieces.filter((piece) => piece.startsWith(' ')).length * 2 > pieces.length;
  }
}

/** Quotes that were doubled inside it show that its own are meant. */
function hasInnerQuotes(cell: string): boolean {
  return cell.includes('"') && /[\r\n]/.test(cell);
}

/** Goes by whether the lines would have `width` cells without the quotes. */
function judgeByCounts(cells: string[], delimiter: string, width: number): Verdict {
  for (const [index, cell] of cells.entries()) {
    const lines = cell.split(/[\r\n]+/);
    if (lines.length === 1) continue;
    const fits = lines.map((line, place) => {
      const before = place === 0 ? index : 0;
      const after = place === lines.length - 1 ? cells.length - 1 - index : 0;
      return before + cellCount(line, delimiter) + after === width;
    });
    // Some of the rows may be short ones.
    const fitting = fits.filter(Boolean).length;
    if (fitting * 2 <= lines.length) continue;

    const hasWholeEnds = fits[0] === true && fits.at(-1) === true;
    if (cells.length !== width) return hasWholeEnds ? 'rows' : 'unclear';
    if (hasWholeEnds) return fitting >= SURE_LINES && width >= SURE_WIDTH ? 'rows' : 'unclear';
    if (fitting >= SURE_LINES) return 'unclear';
  }
  return 'cell';
}

function cellCount(line: string, delimiter: string): number {
  let count = 1;
  for (let at = line.indexOf(delimiter); at !== -1; count++)
    at = line.indexOf(delimiter, at + delimiter.length);
  return count;
}
