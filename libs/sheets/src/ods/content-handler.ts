import { errorCell, MAX_COLUMNS, type Cell } from '#protocol';
import { checkRowLength, checkSheetCount } from '../common/limits.js';
import type { RawSheet } from '../common/raw-sheet.js';
import { textCell } from '../text/decode.js';
import { Grid, placeCell } from '../workbook/grid.js';
import { isoCell, NO_SAVED_RESULT, numberCell } from '../workbook/typed-cells.js';
import { attribute, isTrue, type Attributes, type XmlHandler } from '../workbook/xml.js';
import type { OdsStyles } from './styles.js';

/** ODF's shapes, and the two things with text that a frame holds, which may lack their frame. */
const DRAWINGS = [
  'caption',
  'circle',
  'connector',
  'control',
  'custom-shape',
  'ellipse',
  'frame',
  'g',
  'line',
  'measure',
  'page-thumbnail',
  'path',
  'polygon',
  'polyline',
  'rect',
  'regular-polygon',
  'scene',
  'image',
  'text-box',
];

/** Their text, and even their tables, are no cell's value. */
const SKIPPED = new Set([
  ...DRAWINGS,
  'annotation',
  'shapes',
  'ruby-text',
  'tracked-changes',
  'dde-links',
]);

/** Collects the sheets of an OpenDocument spreadsheet. */
export class ContentHandler implements XmlHandler {
  readonly sheets: RawSheet[] = [];
  isSpreadsheet = false;

  private grid = new Grid('');
  private columnStyles: (string | undefined)[] = [];
  private skipDepth = 0;
  private rowNumber = 1;
  private row: Attributes = '';
  private cells: Cell[] = [];
  private column = 0;
  private cell: Attributes = '';
  private content: string | undefined;
  private inParagraph = false;

  constructor(
    private readonly name: string,
    private readonly styles: OdsStyles,
  ) {}

  open(tag: string, attributes: Attributes): void {
    if (tag === 'spreadsheet') this.isSpreadsheet = true;
    else if (!this.isSpreadsheet) this.styles.open(tag, attributes);
    else if (this.skipDepth > 0 || SKIPPED.has(tag)) this.skipDepth++;
    else if (tag === 'table') this.startSheet(attributes);
    else if (tag === 'table-column') this.addColumns(attributes);
    else if (tag === 'table-row') {
      this.row = attributes;
      this.cells = [];
      this.column = 0;
    } else if (tag === 'table-cell' || tag === 'covered-table-cell') {
      this.cell = attributes;
      this.content = undefined;
    } else if (tag === 'p' || tag === 'h') {
      this.content = this.content === undefined ? '' : `${this.content}\n`;
      this.inParagraph = true;
    } else if (tag === 's') {
      const spaces = countOf(attributes, 'c');
      checkRowLength(spaces);
      this.text(' '.repeat(spaces));
    } else if (tag === 'tab') this.text('\t');
    else if (tag === 'line-break') this.text('\n');
  }

  text(text: string): void {
    if (!this.inParagraph || this.skipDepth > 0) return;
    this.content = (this.content ?? '') + text;
    checkRowLength(this.content.length);
  }

  close(tag: string): void {
    if (this.skipDepth > 0) this.skipDepth--;
    else if (tag === 'p' || tag === 'h') this.inParagraph = false;
    else if (tag === 'table-cell') this.endCell(this.value());
    else if (tag === 'covered-table-cell') this.endCell('');
    else if (tag === 'table-row') this.endRow();
  }

  private startSheet(table: Attributes): void {
    this.grid = new Grid(attribute(table, 'name') ?? '');
    this.sheets.push(this.grid.toSheet(this.styles.hidesSheet(attribute(table, 'style-name'))));
    checkSheetCount(this.name, this.sheets.length);
    this.columnStyles = [];
    this.rowNumber = 1;
  }

  private addColumns(column: Attributes): void {
    const style = attribute(column, 'default-cell-style-name');
    const end = this.columnStyles.length + countOf(column, 'number-columns-repeated');
    while (this.columnStyles.length < Math.min(end, MAX_COLUMNS)) this.columnStyles.push(style);
  }

  private endCell(cell: Cell): void {
    const { rowNumber: firstRow, column: firstColumn } = this;
    const lastRow = firstRow + countOf(this.cell, 'number-rows-spanned') - 1;
    const lastColumn = firstColumn + countOf(this.cell, 'number-columns-spanned') - 1;
    if (lastRow > firstRow || lastColumn > firstColumn) {
      this.grid.merges.push({ firstRow, lastRow, firstColumn, lastColumn });
    }
    this.column += countOf(this.cell, 'number-columns-repeated');
    if (cell === '') return;
    for (let column = firstColumn; column < this.column; column++)
      placeCell(this.cells, column, cell);
  }

  private endRow(): void {
    const first = this.rowNumber;
    const isHidden = (attribute(this.row, 'visibility') ?? 'visible') !== 'visible';
    this.rowNumber += countOf(this.row, 'number-rows-repeated');
    for (let number = first; number < this.rowNumber; number++) {
      if (!this.grid.addRow(number, this.cells, isHidden)) break;
    }
  }

  private value(): Cell {
    const { cell, content } = this;
    if (attribute(cell, 'calcext:value-type') === 'error')
      return errorCell('error', content ?? '#VALUE!');
    const type = attribute(cell, 'office:value-type') ?? attribute(cell, 'value-type');
    if (type === 'date' || type === 'time')
      return isoCell(attribute(cell, `${type}-value`) ?? content ?? '');
    if (type === 'boolean') return isTrue(attribute(cell, 'boolean-value')?.toLowerCase());

    const stored = attribute(cell, 'value');
    if (stored && (type === 'float' || type === 'percentage' || type === 'currency')) {
      const style =
        attribute(cell, 'style-name') ??
        attribute(this.row, 'default-cell-style-name') ??
        this.columnStyles[this.column];
      return numberCell(Number(stored), this.styles.formatOf(style), 1900);
    }
    const text = attribute(cell, 'string-value') || content;
    if (text === undefined && type !== 'string' && attribute(cell, 'formula'))
      return NO_SAVED_RESULT;
    return textCell(text ?? '');
  }
}

function countOf(attributes: Attributes, name: string): number {
  return Math.max(1, parseInt(attribute(attributes, name) ?? '', 10) || 1);
}
