import { cellText, type RowFlag, type SourceRow } from '#protocol';
import { filledCells, hasSameTexts, nameIn } from '../shape/row-shape.js';
import { standsAboveTypedData } from '../shape/word-rows.js';
import { codeAt } from './code-at.js';

/** A name, a description and a unit, say. */
const MOST_SUBHEADINGS = 3;

const SPACE = 0x20;
const UNDERLINE = /^:?(-{2,}|={2,}|_{2,}):?$/;

/** Knows the header and the sub-headings under it, wherever they come. */
export class Headings {
  private subheadings: readonly SourceRow[] = [];
  /** The names that aren't blank, in lower case. */
  private readonly folded: string[];
  /** Has a 1 at the hash of each name. */
  private readonly hashes = new Uint8Array(0x1000);
  private readonly lastNamed: number;

  /** `names` is empty for a table that has no header. */
  constructor(private readonly names: readonly string[]) {
    this.folded = names.filter((name) => name !== '').map((name) => name.toLowerCase());
    this.lastNamed = names.findLastIndex((name) => name !== '');
    for (const name of [...names, ...this.folded, ...names.map((each) => each.toUpperCase())])
      this.hashes[hashOf(name)] = 1;
  }

  /** Finds the sub-headings among the table's first rows, and gives the rows that are none. */
  learn(rows: readonly SourceRow[]): SourceRow[] {
    const others = rows.filter((row) => !this.isHeader(row) && !row.flag);
    if (this.lastNamed === -1) return others;
    const top = others.slice(0, MOST_SUBHEADINGS);
    const isSubheading = (row: SourceRow, below: number): boolean => {
      const data = others.slice(below).filter((each) => !isAmong(each, top.slice(0, below)));
      return isUnderline(row) || standsAboveTypedData(row, data);
    };
    const last = top.findLastIndex((_, index) =>
      top.slice(0, index + 1).every((row) => isSubheading(row, index + 1)),
    );
    this.subheadings = top.slice(0, last + 1);
    return others.filter((row) => !isAmong(row, this.subheadings));
  }

  judge(row: SourceRow): RowFlag | undefined {
    if (this.subheadings.length > 0 && isAmong(row, this.subheadings)) return 'subheading';
    if (!this.mayHoldNames(row)) return undefined;
    if (this.isHeader(row)) return 'header';

    const names = filledCells(row).map((cell) => nameIn(cell).toLowerCase());
    if (names.length < 2 || sorted(names) !== sorted(this.folded)) return undefined;
    // The rows below names in another order have their values in other columns.
    return names.join('\n') === this.folded.join('\n') ? 'subheading' : 'second_table';
  }

  isHeader({ cells }: SourceRow): boolean {
    const longer = cells.length > this.names.length ? cells : this.names;
    const isName = (_: unknown, column: number): boolean =>
      nameIn(cells[column]) === (this.names[column] ?? '');
    return this.lastNamed !== -1 && longer.every(isName);
  }

  /** Is asked of every row, so it looks at one cell, and mostly at its hash alone. */
  private mayHoldNames({ cells }: SourceRow): boolean {
    const cell = this.lastNamed === -1 ? undefined : cells[this.lastNamed];
    if (cell === undefined) return false;
    const text = typeof cell === 'string' && isBare(cell) ? cell : nameIn(cell);
    return this.hashes[hashOf(text)] === 1 && this.folded.includes(text.toLowerCase());
  }
}

/** Whether it plainly has no byte order mark, and no space around it. */
function isBare(text: string): boolean {
  if (text === '') return true;
  const first = codeAt(text, 0);
  return first > SPACE && first < 0x80 && codeAt(text, text.length - 1) > SPACE;
}

/** Of a text's length and its first letter, in any case of ASCII. */
function hashOf(text: string): number {
  return (text.length * 97 + (codeAt(text, 0) | 0x20)) & 0xfff;
}

function sorted(names: readonly string[]): string {
  return names.toSorted().join('\n');
}

function isAmong(row: SourceRow, rows: readonly SourceRow[]): boolean {
  return rows.some((each) => hasSameTexts(each, row));
}

function isUnderline(row: SourceRow): boolean {
  return filledCells(row).every((cell) => UNDERLINE.test(cellText(cell).trim()));
}
