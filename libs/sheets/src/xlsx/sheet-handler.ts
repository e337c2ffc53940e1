import { errorCell, isBlankCell, type Cell, type Epoch, type SourceRow } from '#protocol';
import { checkRowLength } from '../common/limits.js';
import type { Merge, RawChunk } from '../common/raw-sheet.js';
import { textCell } from '../text/decode.js';
import { placeCell } from '../workbook/grid.js';
import { PLAIN, type NumberFormat } from '../workbook/number-formats.js';
import { isoCell, NO_SAVED_RESULT, numberCell } from '../workbook/typed-cells.js';
import { attribute, isTrue, type Attributes, type XmlHandler } from '../workbook/xml.js';
import { columnOf, parseRange } from './references.js';
import { RichText, unescapeText } from './rich-text.js';
import type { SharedStrings } from './shared-strings.js';

export interface WorkbookParts {
  strings: SharedStrings;
  formats: NumberFormat[];
  epoch: Epoch;
}

const MISSING_STRING: Cell = errorCell('missingText', '#MISSING');

/** Collects a worksheet's rows from its XML. The size that the sheet declares is never used. */
export class SheetHandler implements XmlHandler {
  private rows: SourceRow[] = [];
  private hidden = new Set<number>();
  private merges: Merge[] = [];
  /** Cells whose shared string has not been read yet. */
  private waiting: { cells: Cell[]; column: number; index: number }[] = [];

  private inData = false;
  private row: SourceRow = { number: 0, cells: [] };
  private isHidden = false;
  private column = -1;
  private cell: Attributes = '';
  private value: string | undefined;
  private inValue = false;
  private hasFormula = false;
  private readonly inline = new RichText();

  constructor(private readonly parts: WorkbookParts) {}

  open(name: string, attributes: Attributes): void {
    if (!this.inData) {
      if (name === 'sheetData') this.inData = true;
      else if (name === 'mergeCell')
        this.merges.push(parseRange(attribute(attributes, 'ref') ?? ''));
    } else if (name === 'c') {
      this.cell = attributes;
      const column = columnOf(attribute(attributes, 'r') ?? '');
      this.column = column < 0 ? this.column + 1 : column;
      this.value = undefined;
      this.hasFormula = false;
    } else if (name === 'v') {
      this.inValue = true;
      this.value = '';
    } else if (name === 'row') {
      const stated = Math.floor(Number(attribute(attributes, 'r'))) || 0;
      // Row numbers must rise, since an import's position and its header are told by them.
      this.row = { number: Math.max(stated, this.row.number + 1), cells: [] };
      this.isHidden = isTrue(attribute(attributes, 'hidden'));
      this.column = -1;
    } else if (name === 'f') this.hasFormula = true;
    else this.inline.open(name);
  }

  text(text: string): void {
    if (!this.inValue) return this.inline.text(text);
    this.value = (this.value ?? '') + text;
    checkRowLength(this.value.length);
  }

  close(name: string): void {
    if (!this.inData) return;
    if (name === 'v') this.inValue = false;
    else if (name === 'c') placeCell(this.row.cells, this.column, this.finishCell());
    else if (name === 'row') {
      this.rows.push(this.row);
      if (this.isHidden) this.hidden.add(this.row.number);
    } else if (name === 'sheetData') this.inData = false;
    else this.inline.close(name);
  }

  /** Gives the rows that have ended since the last call. */
  async take(progress: number): Promise<RawChunk> {
    const { strings } = this.parts;
    await strings.loadUpTo(this.waiting.reduce((most, { index }) => Math.max(most, index), -1));
    for (const { cells, column, index } of this.waiting) {
      const text = strings.get(index);
      if (text !== undefined) cells[column] = textCell(text);
    }

    const rows = this.rows.filter(({ cells }) => !cells.every(isBlankCell));
    const hidden = rows.map(({ number }) => number).filter((number) => this.hidden.has(number));
    const { merges } = this;
    this.rows = [];
    this.hidden = new Set();
    this.merges = [];
    this.waiting = [];
    return { rows, progress, hidden, merges };
  }

  private finishCell(): Cell {
    const { value } = this;
    const type = attribute(this.cell, 't');
    const inline = this.inline.take();
    if (inline !== '') return textCell(inline);
    // Only a formula that gives text can have an empty result.
    if (type === 'str' || type === 'inlineStr') {
      if (value !== undefined) return textCell(unescapeText(value));
      return this.hasFormula && type === 'str' ? NO_SAVED_RESULT : '';
    }
    const stored = value?.trim();
    if (!stored) return this.hasFormula ? NO_SAVED_RESULT : '';

    if (type === 's') return this.sharedString(Number(stored));
    if (type === 'b') return isTrue(stored.toLowerCase());
    if (type === 'e') return errorCell('error', stored);
    if (type === 'd') return isoCell(stored);
    const number = Number(stored);
    if (Number.isNaN(number)) return textCell(stored);
    const format = this.parts.formats[Number(attribute(this.cell, 's') ?? 0)] ?? PLAIN;
    return numberCell(number, format, this.parts.epoch);
  }

  private sharedString(index: number): Cell {
    const text = this.parts.strings.get(index);
    if (text !== undefined) return textCell(text);
    if (index >= 0) this.waiting.push({ cells: this.row.cells, column: this.column, index });
    return MISSING_STRING;
  }
}
