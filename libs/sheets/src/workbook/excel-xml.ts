import { msg } from '#messages';
import { errorCell, MAX_COLUMNS, type Cell, type Epoch } from '#protocol';
import { checkRowLength } from '../common/limits.js';
import type { RawSheet } from '../common/raw-sheet.js';
import { wrongKind } from '../common/signatures.js';
import { textCell } from '../text/decode.js';
import { Grid, placeCell } from './grid.js';
import { parseFormat, PLAIN, type NumberFormat } from './number-formats.js';
import { durationCell, isoCell, NO_SAVED_RESULT, numberCell } from './typed-cells.js';
import { attribute, isTrue, streamXml, type Attributes, type XmlHandler } from './xml.js';

/** A time without a date is written as one on this day. */
const DAY_ZERO = { 1900: Date.UTC(1899, 11, 31), 1904: Date.UTC(1904, 0, 1) };
const MOST_DURATION_MS = 60 * 86_400_000;

export async function readExcelXml(name: string, xml: string): Promise<RawSheet[]> {
  const handler = new ExcelXmlHandler();
  const steps = streamXml(name, [{ text: xml, progress: 1 }], handler);
  while (!(await steps.next()).done);
  if (handler.sheets.length === 0) throw wrongKind(name, msg('fileKind.otherXml'));
  return handler.sheets.map(({ grid, hidden }) => ({
    ...grid.toSheet(hidden),
    epoch: handler.epoch,
  }));
}

class ExcelXmlHandler implements XmlHandler {
  readonly sheets: { grid: Grid; hidden: boolean }[] = [];
  private readonly formats = new Map<string | undefined, NumberFormat>();
  private styleId: string | undefined;
  epoch: Epoch = 1900;
  private sheet = { grid: new Grid(''), hidden: false };
  private columnStyles: (string | undefined)[] = [];
  private rowNumber = 0;
  private row: Attributes = '';
  private cells: Cell[] = [];
  /** From 1, as the file counts. */
  private column = 0;
  private cell: Attributes = '';
  private type: string | undefined;
  private content = '';
  private inText = false;
  private inComment = false;

  open(tag: string, attributes: Attributes): void {
    const value = (key: string): string | undefined => attribute(attributes, key);
    if (tag === 'Date1904') this.epoch = 1904;
    else if (tag === 'Style') {
      this.styleId = value('ID');
      this.formats.set(this.styleId, this.formats.get(value('Parent')) ?? PLAIN);
    } else if (tag === 'NumberFormat') this.formats.set(this.styleId, formatNamed(value('Format')));
    else if (tag === 'Worksheet') {
      this.sheet = { grid: new Grid(value('Name') ?? ''), hidden: false };
      this.sheets.push(this.sheet);
      this.columnStyles = [];
      this.rowNumber = 0;
    } else if (tag === 'Column') {
      const first = indexOf(attributes, this.columnStyles.length);
      const last = Math.min(first + countOf(attributes, 'Span'), MAX_COLUMNS);
      for (let column = first; column <= last; column++)
        this.columnStyles[column - 1] = value('StyleID');
    } else if (tag === 'Row') {
      this.row = attributes;
      this.rowNumber = indexOf(this.row, this.rowNumber);
      this.cells = [];
      this.column = 0;
    } else if (tag === 'Cell') {
      this.cell = attributes;
      this.column = indexOf(this.cell, this.column);
      this.type = undefined;
    } else if (tag === 'Comment') this.inComment = true;
    else if ((tag === 'Data' && !this.inComment) || tag === 'Visible') {
      this.type = value('Type') ?? 'String';
      this.content = '';
      this.inText = true;
    }
  }

  text(text: string): void {
    if (this.inText) this.content += text;
    checkRowLength(this.content.length);
  }

  close(tag: string): void {
    if (tag === 'Data' || tag === 'Visible') this.inText = false;
    if (tag === 'Visible' && this.content.includes('Hidden')) this.sheet.hidden = true;
    else if (tag === 'Comment') this.inComment = false;
    else if (tag === 'Cell') this.endCell();
    else if (tag === 'Row') {
      this.sheet.grid.addRow(this.rowNumber, this.cells, isTrue(attribute(this.row, 'Hidden')));
      this.rowNumber += countOf(this.row, 'Span');
    }
  }

  private endCell(): void {
    const { rowNumber: firstRow } = this;
    const firstColumn = this.column - 1;
    placeCell(this.cells, firstColumn, this.value());
    const lastRow = firstRow + countOf(this.cell, 'MergeDown');
    const lastColumn = firstColumn + countOf(this.cell, 'MergeAcross');
    if (lastRow > firstRow || lastColumn > firstColumn) {
      this.sheet.grid.merges.push({ firstRow, lastRow, firstColumn, lastColumn });
    }
    this.column = lastColumn + 1;
  }

  private value(): Cell {
    const { type, cell } = this;
    if (type === 'String') return textCell(this.content);
    const stored = type === undefined ? '' : this.content.trim();
    if (stored === '') return attribute(cell, 'Formula') ? NO_SAVED_RESULT : '';
    if (type === 'Boolean') return isTrue(stored.toLowerCase());
    if (type === 'Error') return errorCell('error', stored);

    const style =
      attribute(cell, 'StyleID') ??
      attribute(this.row, 'StyleID') ??
      this.columnStyles[this.column - 1];
    const format = this.formats.get(style) ?? PLAIN;
    if (type !== 'DateTime') {
      return Number.isNaN(Number(stored))
        ? textCell(stored)
        : numberCell(Number(stored), format, this.epoch);
    }
    const ms = Date.parse(stored.replace(/Z?$/, 'Z')) - DAY_ZERO[this.epoch];
    if (format.kind === 'duration' && ms >= MOST_DURATION_MS && this.epoch === 1900) {
      // Excel's days include a 29 February 1900.
      return durationCell(ms + 86_400_000);
    }
    const isClock = format.kind === 'time' && ms >= 0 && ms < MOST_DURATION_MS;
    const isDuration = format.kind === 'duration' && !Number.isNaN(ms);
    const hasNoDate = stored.startsWith('1899-12-31T') && format.kind !== 'date' && ms >= 0;
    return isClock || isDuration || hasNoDate ? durationCell(ms) : isoCell(stored);
  }
}

/** Some formats go by a name, such as `Short Date` or `Percent`. */
function formatNamed(format = ''): NumberFormat {
  if (format.endsWith(' Date')) return { kind: 'date' };
  if (format.endsWith(' Time')) return { kind: 'time' };
  return /^[A-Z][a-z]+([ /][A-Z][a-z]+)?$/.test(format) ? PLAIN : parseFormat(format);
}

function countOf(attributes: Attributes, name: string): number {
  return Math.max(0, parseInt(attribute(attributes, name) ?? '', 10) || 0);
}

function indexOf(attributes: Attributes, previous: number): number {
  return Math.max(countOf(attributes, 'Index'), previous + 1);
}
