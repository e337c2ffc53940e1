/** Prose doesn't have just the right number of delimiters in so many lines running. */
const SURE_LINES = 5;
/** With two columns, one comma a line is all it takes, and prose has that. */
const SURE_WIDTH = 3;

/**
 * Tells a cell of several lines from rows that lie between two stray quotes, by whether the lines
 * would have `width` cells without those quotes.
 */
export function judgeLines(
  cells: string[],
  delimiter: string,
  width: number,
): 'cell' | 'rows' | 'unclear' {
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
