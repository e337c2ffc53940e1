import { cellText, type Cell } from '#protocol';
import { escapeError, escapeText, unescapeCell } from '#sheets';
import { isErrorCell } from './shown-text.js';

const NEEDS_QUOTES = /^"|[\t\r\n]/;
const LINE_END = '\r\n';

/**
 * Cells as spreadsheet programs paste them, escaped as in a file of failed rows. `isText` names
 * the columns in which `00123` must not become a number.
 */
export function writeClipboardText(rows: readonly Cell[][], isText: readonly boolean[]): string {
  const lines = rows.map((cells) =>
    cells.map((cell, column) => quoted(escaped(cell, isText[column]))).join('\t'),
  );
  // A reader drops one closing line break, and would drop a blank last row with it.
  return lines.join(LINE_END) + (lines.at(-1) === '' ? LINE_END : '');
}

function escaped(cell: Cell, isText = false): string {
  if (isErrorCell(cell)) return escapeError(cell.value);
  return escapeText(cellText(cell), isText);
}

function quoted(text: string): string {
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * Not read as CSV, since spreadsheet programs quote only the cells that need it. They leave
 * `"Big" box` bare, and a CSV parser would take the rows after it for part of that cell.
 */
export function readClipboardText(text: string): Cell[][] {
  const body = text.replace(/(?:\r\n|\r|\n)$/, '');
  const rows: Cell[][] = [];
  let cells: Cell[] = [];
  let start = 0;
  while (start <= body.length) {
    const { value, end } = quotedCellAt(body, start) ?? bareCellAt(body, start);
    cells.push(unescapeCell(value));
    if (body[end] !== '\t') {
      rows.push(cells);
      cells = [];
    }
    start = end + (body.startsWith(LINE_END, end) ? LINE_END.length : 1);
  }
  return rows;
}

interface ReadCell {
  value: string;
  end: number;
}

function quotedCellAt(text: string, start: number): ReadCell | undefined {
  const pattern = /"([^"]*(?:""[^"]*)*)"(?=[\t\r\n]|$)/y;
  pattern.lastIndex = start;
  const inside = pattern.exec(text)?.[1];
  // Quotes that nothing inside calls for are part of the text.
  if (inside === undefined || !/["\t\r\n]/.test(inside)) return undefined;
  return { value: inside.replaceAll('""', '"'), end: pattern.lastIndex };
}

function bareCellAt(text: string, start: number): ReadCell {
  const pattern = /[\t\r\n]/g;
  pattern.lastIndex = start;
  const end = pattern.exec(text)?.index ?? text.length;
  return { value: text.slice(start, end), end };
}
