import { cellText, type Cell, type SourceRow } from '#protocol';
import { isTelling, isWords } from '../shape/cell-kinds.js';
import {
  filledCells,
  filledCount,
  firstFilled,
  firstText,
  isCutProse,
} from '../shape/row-shape.js';
import { codeAt } from './code-at.js';
import { columnKindOf, type Profile } from './profile.js';
import { isFigureLabel } from './total-labels.js';

/** A footnote's mark, a comment's, or a label as in `Source: the shop`. */
const NOTE_START = /^([*©†‡※¹²³#]|\/\/|[-=_]{3}|[\p{L} ]{2,25}(: |：))/u;
const ROW_COUNT = /^\(\d[\d.,]* \p{L}[\p{L}() ]*\)$|^\d+ (rows?|records?)\b|^end of\b/iu;
const FULL_STOP = /[.!。]$/;
/** These scripts have no spaces, and about two characters to a word. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]{1,2}/gu;

const SPACE = 0x20;
const LEAST_WORDS = 3;
/** With so many words, it needs no full stop. */
const SURE_WORDS = 5;

/** Knows what a note looks like beside the rows of one table. */
export class Notes {
  /** Whether every cell but the first begins with a space anyway. */
  private readonly isSpaced: boolean;
  private readonly hasThinRows: boolean;
  private readonly titles: Set<string>;

  /** `above` are the rows above the header. */
  constructor(
    private readonly profile: Profile,
    above: readonly SourceRow[],
  ) {
    const wide = profile.sample.filter((row) => filledCount(row) > 1);
    this.isSpaced = wide.filter(isCutProse).length > wide.length / 2;
    const lastWide = profile.sample.findLastIndex((row) => filledCount(row) > 1);
    this.hasThinRows = wide.length < (lastWide + 1) * 0.6 || wide.length === 0;
    this.titles = new Set(above.map(patternOf));
  }

  /** Whether it holds just one piece of text, or a label with its value. It is asked of every row. */
  isThin(row: SourceRow): boolean {
    const { cells } = row;
    const isFilled = isPlainlyFilled(cells[1]);
    const width = this.profile.columns.length;
    if (isFilled && isPlainlyFilled(cells[0]) && (width === 2 || isPlainlyFilled(cells[2])))
      return false;

    const filled = filledCount(row);
    if (filled === 1) return width > 1 || ROW_COUNT.test(firstText(row));
    if (!this.isSpaced && isCutProse(row)) return true;
    return filled === 2 && (firstText(row).endsWith(':') || this.profile.usualFill > 2 * filled);
  }

  /** Whether it is an average or the like, or has only words, in fewer cells than most rows fill. */
  mayFollowTotal(row: SourceRow): boolean {
    const cells = filledCells(row);
    return (
      isFigureLabel(cells[0]) || (cells.length < this.profile.usualFill && cells.every(isWords))
    );
  }

  /** As `Printed,2024-05-01` is, below a column of counts. */
  isLabelledValue({ cells: [label, value, ...rest] }: SourceRow): boolean {
    const { kind } = this.profile.columns[1] ?? {};
    if (!isTelling(label) || !isTelling(value) || rest.some(isTelling) || !isWords(label))
      return false;
    return kind !== undefined && !isWords(value) && columnKindOf(value) !== kind && kind !== 'text';
  }

  /** Whether a thin row is a note if it closes the table. `isSetApart` is by a blank row or a note. */
  readsAsNote(row: SourceRow, isSetApart: boolean): boolean {
    const text = row.cells.map(cellText).join(' ').trim();
    if (ROW_COUNT.test(text) || this.titles.has(patternOf(row))) return true;
    if (isSetApart && !this.hasThinRows) return true;

    const { kind, values = [] } = this.profile.columns[firstFilled(row)] ?? {};
    const others = values.filter((cell) => cell !== row.cells[firstFilled(row)]).map(cellText);
    if (NOTE_START.test(text)) return !others.some((other) => NOTE_START.test(other));
    const words = wordsOf(text);
    if (kind !== 'text') return words.length > 1 && isWords(text) && words.some(isSmallWord);

    const longest = Math.max(0, ...others.map((other) => wordsOf(other).length));
    if (words.length < LEAST_WORDS || words.length <= longest || !words.some(isSmallWord))
      return false;
    const isBareLine =
      this.profile.layout === 'lines' && row.cells.length < this.profile.usualLength;
    return isBareLine || FULL_STOP.test(text) || words.length >= Math.max(SURE_WORDS, 2 * longest);
  }
}

/** A cell that begins with a space may be the rest of a sentence. */
function isPlainlyFilled(cell: Cell | undefined): boolean {
  return typeof cell === 'string' ? cell !== '' && codeAt(cell, 0) > SPACE : cell !== undefined;
}

function wordsOf(text: string): string[] {
  return text
    .replace(UNSPACED, ' $& ')
    .split(/\s+/)
    .filter((word) => word !== '');
}

/** A name has a capital in each word, and a sentence does not. */
function isSmallWord(word: string): boolean {
  return /^[\p{Ll}\p{Lo}]/u.test(word);
}

/** `Page 1` and `Page 2` have the same. */
function patternOf({ cells }: SourceRow): string {
  return cells.map(cellText).join(' ').trim().replace(/\d+/g, '9');
}
