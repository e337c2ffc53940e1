import { DelimitedParser } from './delimited.js';

const CANDIDATES = [',', ';', '\t', '|'];

/** Picks the delimiter that cuts the first row into the most cells. */
export function detectDelimiter(sample: string): string {
  let best = { delimiter: ',', width: 1 };
  for (const delimiter of CANDIDATES) {
    const [first] = new DelimitedParser(delimiter).push(sample, true);
    const width = first && !first.fault ? first.cells.length : 0;
    if (width > best.width) best = { delimiter, width };
  }
  return best.delimiter;
}
