import { cellText, isBlankCell, type Cell, type SourceRow } from '#protocol';
import type { HeaderRow } from '../common/types.js';
import { isTelling, isWords } from '../shape/cell-kinds.js';
import { isUsualName } from '../shape/names-or-data.js';
import {
  filledCells,
  filledCount,
  hasGapAbove,
  hasSameTexts,
  isCutProse,
} from '../shape/row-shape.js';
import { hasBrackets, standsAboveTypedData } from '../shape/word-rows.js';
import { MAX_TITLE_ROWS } from './find-header.js';
import { hasOnlyUsualNames } from './preamble.js';

export interface HeaderChoice {
  row: HeaderRow;
  /** Another row that may be the header. */
  rival?: number;
  /** Set if the file alone can't tell the two apart. */
  isUnclear?: boolean;
}

/** Values of any kind may stand in this many rows above a header, as in `Account,123`. */
const MOST_ODD_TITLES = 3;
/** A list of labelled values seldom has a word first and then so many numbers. */
const SURE_TABLE_ROWS = 3;

/** Weighs the header that was found against a row of words further down, or against having none. */
export function reconsiderHeader(found: HeaderRow, top: readonly SourceRow[]): HeaderChoice {
  const start = top.findIndex(({ number }) => number === found);
  const upper = found === 'none' ? undefined : chooseOfTwoTables(top.slice(0, start), found);
  if (upper) return upper;

  const rows = top.slice(Math.max(0, start));
  const [first, second] = rows;
  if (!first || !second) return { row: found };

  const stack = headingsOf(rows, found === 'none');
  if (stack.length > 1) return chooseAmong(stack, found);
  const belowLabels = rows.find((row) => !hasLabelledValues(row));
  if (belowLabels && belowLabels !== first && isOfWords(belowLabels))
    return { row: belowLabels.number };
  if (found === 'none') return withoutHeader(first, rows.slice(1));
  // In a table of text, a header typed with spaces after its commas looks the same.
  const mayBeTitle = isPhrase(first, rows.slice(1)) && filledCells(second).every(isWords);
  return mayBeTitle ? { row: found, rival: second.number, isUnclear: true } : { row: found };
}

/** What was taken for labelled values above a wider table may be a table of its own. */
function chooseOfTwoTables(above: readonly SourceRow[], lower: number): HeaderChoice | undefined {
  const [names, ...rows] = above.filter((row) => filledCount(row) > 1);
  if (!names || rows.length === 0 || !isOfWords(names) || hasLabels(names)) return undefined;
  if (!standsAboveTypedData(names, rows)) return { row: lower, rival: names.number };
  return { row: names.number, rival: lower, isUnclear: rows.length < SURE_TABLE_ROWS };
}

/** The rows down to the last of words above typed data, unless some row among them is data. */
function headingsOf(rows: readonly SourceRow[], isFirstData: boolean): SourceRow[] {
  const [first] = rows;
  const others = rows.filter((row) => row === first || !first || !hasSameTexts(row, first));
  const last = others
    .slice(0, MAX_TITLE_ROWS)
    .findLastIndex((row, index) => index > 0 && standsAboveTypedData(row, others.slice(index + 1)));
  const stack = others.slice(0, last + 1);
  const isHeading = (row: SourceRow): boolean => isOfWords(row) || readsAsTitle(row, stack.at(-1));
  const mayBeOdd = isFirstData && last <= MOST_ODD_TITLES;
  return mayBeOdd || stack.slice(isFirstData ? 0 : 1).every(isHeading) ? stack : [];
}

function chooseAmong(stack: readonly SourceRow[], found: HeaderRow): HeaderChoice {
  const last = stack.at(-1);
  const isTitle = (row: SourceRow, index: number): boolean =>
    row !== last &&
    (readsAsTitle(row, last) || (!isOfWords(row) && hasGapAbove(stack[index + 1] ?? row, row)));
  const [first, ...rest] = stack.slice(stack.findLastIndex(isTitle) + 1);
  if (!first) return { row: found };
  if (rest.length === 0) return { row: first.number };

  const row = found === 'none' && !isOfWords(first) ? 'none' : first.number;
  const rival = rest.findLast((each) => !isSubheading(each, first));
  return rival ? { row, rival: rival.number, isUnclear: true } : { row };
}

/** The first row is data by its look, but it may name an importer's fields. */
function withoutHeader(first: SourceRow, below: readonly SourceRow[]): HeaderChoice {
  if (!filledCells(first).some(isWords)) return { row: 'none' };
  const recurring = first.cells.filter((cell, column) =>
    below.some(
      ({ cells }) => isTelling(cell) && cellText(cells[column]).trim() === cellText(cell).trim(),
    ),
  );
  const isUnclear = isOfWords(first) && recurring.length === 1 && recurring.every(isUsualName);
  return { row: 'none', rival: first.number, isUnclear };
}

function readsAsTitle(row: SourceRow, header: SourceRow | undefined): boolean {
  if (!header || row === header) return false;
  return hasLabels(row) || (isCutProse(row) && !isCutProse(header) && !hasOnlyUsualNames(row));
}

/** As in `Customer:,Acme,Date:,2024-05-01`. */
function hasLabels(row: SourceRow): boolean {
  return filledCells(row).every((cell, index) => index % 2 === 1 || isLabel(cell));
}

/** Unlike a header whose every name ends in a colon. */
function hasLabelledValues(row: SourceRow): boolean {
  return hasLabels(row) && !filledCells(row).every(isLabel);
}

function isLabel(cell: Cell): boolean {
  return /[:：]\s*$/.test(cellText(cell));
}

function isSubheading(row: SourceRow, header: SourceRow): boolean {
  const hasBlanks = header.cells.some(
    (name, column) => !isBlankCell(name) && !isTelling(row.cells[column]),
  );
  return hasBlanks || hasBrackets(row);
}

function isPhrase(row: SourceRow, below: readonly SourceRow[]): boolean {
  const hasPhrase = filledCells(row).some((cell) => /\S \S/.test(cellText(cell)));
  return isCutProse(row) && hasPhrase && !hasOnlyUsualNames(row) && !below.some(isCutProse);
}

function isOfWords(row: SourceRow): boolean {
  return row.cells.filter(isTelling).every(isWords);
}
