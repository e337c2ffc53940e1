import { Parser } from 'htmlparser2';
import { msg } from '#messages';
import type { Cell } from '#protocol';
import { checkColumnCount, unreadable } from '../common/limits.js';
import type { RawSheet } from '../common/raw-sheet.js';
import { damaged } from '../common/signatures.js';
import { textCell } from '../text/decode.js';
import { Grid, placeCell } from './grid.js';

const BLOCKS = new Set(['p', 'div', 'li']);
const UNSEEN = new Set(['script', 'style']);

/**
 * Gives each table that holds text as a sheet, with every cell as text. SheetJS leaves most
 * entities undecoded, and loses rows and spaces around markup.
 */
export function readHtmlTables(name: string, html: string): RawSheet[] {
  const all: TableBuilder[] = [];
  const open: TableBuilder[] = [];
  let unseenDepth = 0;
  const parser = new Parser({
    onopentag(tag, attributes) {
      if (UNSEEN.has(tag)) unseenDepth++;
      if (tag !== 'table') return open.at(-1)?.open(tag, attributes);
      const table = new TableBuilder(name);
      all.push(table);
      open.push(table);
    },
    onclosetag(tag) {
      if (UNSEEN.has(tag)) unseenDepth--;
      if (tag === 'table') open.pop()?.endRow();
      else open.at(-1)?.close(tag);
    },
    ontext(text) {
      if (unseenDepth === 0) open.at(-1)?.addText(text);
    },
  });
  parser.write(html);
  if (open.length > 0) throw damaged(name, msg('fileKind.html'));
  parser.end();

  const grids = all.map(({ grid }) => grid).filter(({ isEmpty }) => !isEmpty);
  if (grids.length === 0) throw unreadable(msg('file.noHtmlTable', { name }));
  return grids.map((grid, index) =>
    grid.toSheet(false, grids.length > 1 ? `Table ${index + 1}` : name),
  );
}

class TableBuilder {
  readonly grid: Grid;
  private row = 0;
  private column = 0;
  private cells: Cell[] | undefined;
  private cell: { column: number; text: string } | undefined;
  /** By column, the last row that a cell from above reaches into. */
  private readonly coveredUntil: number[] = [];

  constructor(name: string) {
    this.grid = new Grid(name);
  }

  open(tag: string, attributes: Record<string, string>): void {
    if (tag === 'tr') this.startRow();
    else if (tag === 'td' || tag === 'th') this.startCell(attributes);
    else if (tag === 'br' && this.cell) this.cell.text += '\n';
    else if (BLOCKS.has(tag) && this.cell?.text.trim()) this.cell.text += '\n';
  }

  close(tag: string): void {
    if (tag === 'tr') this.endRow();
    else if (tag === 'td' || tag === 'th') this.endCell();
  }

  addText(text: string): void {
    if (this.cell) this.cell.text += text.replace(/[ \t\r\n]+/g, ' ');
  }

  endRow(): void {
    this.endCell();
    if (this.cells) this.grid.addRow(this.row, this.cells);
    this.cells = undefined;
  }

  private startRow(): void {
    this.endRow();
    this.row++;
    this.column = 0;
    this.cells = [];
  }

  private startCell({ colspan, rowspan }: Record<string, string | undefined>): void {
    this.endCell();
    if (!this.cells) this.startRow();
    while ((this.coveredUntil[this.column] ?? 0) >= this.row) this.column++;

    const { row: firstRow, column: firstColumn } = this;
    const lastRow = firstRow + spanOf(rowspan) - 1;
    const lastColumn = firstColumn + spanOf(colspan) - 1;
    checkColumnCount(lastColumn + 1);
    if (lastRow > firstRow || lastColumn > firstColumn) {
      this.grid.spend(lastColumn - firstColumn);
      this.grid.merges.push({ firstRow, lastRow, firstColumn, lastColumn });
    }
    while (this.column <= lastColumn) this.coveredUntil[this.column++] = lastRow;
    this.cell = { column: firstColumn, text: '' };
  }

  private endCell(): void {
    if (!this.cell || !this.cells) return;
    const text = this.cell.text
      .replace(/ +/g, ' ')
      .replace(/ ?\n ?/g, '\n')
      .trim();
    // Exporters write `&nbsp;` wherever a space must survive.
    placeCell(this.cells, this.cell.column, textCell(text.replaceAll('\xa0', ' ')));
    this.cell = undefined;
  }
}

function spanOf(value: string | undefined): number {
  return Math.max(1, parseInt(value ?? '', 10) || 1);
}
