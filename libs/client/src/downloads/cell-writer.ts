import { cellText, type Cell, type Conventions, type ValueType } from '#protocol';
import { escapeError, escapeText, type WrittenCell } from '#sheets';
import {
  conventionsOf,
  createCast,
  createCellSource,
  isRejection,
  plainDecimal,
  isDateType,
  isNumberType,
  type ValueSource,
} from '#values';
import type { FileFormat } from './file-format.js';
import { createRespeller, spellNumber } from './plain-spelling.js';

/** Gives one of a failed row's cells in a form that is safe to open, and that is read again as it was. */
export type CellWriter = (cells: readonly Cell[]) => WrittenCell;

/** A spreadsheet saves these as it found them. From 12 digits on it turns to an exponent. */
const SHORT_INTEGER = /^(?:0|-?[1-9]\d{0,10})$/;
const MANY_DIGITS = /(?:\d\D?){12}/;
const WORKBOOK_DIGITS = 15;

/** `type` is missing for a column that was left out. */
export function createCellWriter(
  source: ValueSource,
  type: ValueType | undefined,
  format: FileFormat,
): CellWriter {
  const cellOf = createCellSource(source);
  const conventions = conventionsOf(source) ?? {};
  const respell = createRespeller(type, conventions);
  const spell = createTypedSpeller(type, conventions);

  // A workbook says itself that a cell is text. In CSV only an apostrophe can.
  function writeText(text: string, isRespelt: boolean): string {
    const asText = format === 'csv' && !SHORT_INTEGER.test(text) && (isRespelt || isFragile(text));
    return escapeText(text, asText);
  }

  function isFragile(text: string): boolean {
    if (isNumberType(type)) return MANY_DIGITS.test(text);
    if (isDateType(type)) return conventions.dateOrder !== undefined || /\.\d+Z?$/.test(text);
    return true;
  }

  return (cells) => {
    const cell = cellOf(cells);
    if (typeof cell === 'string') {
      const respelt = respell(cell);
      return writeText(respelt ?? cell, respelt !== undefined);
    }
    if (typeof cell === 'object' && cell.kind === 'error') return escapeError(cell.value);
    const isZoned = conventions.timeZone !== undefined && isDateType(type);
    const serial = conventions.serialDates && isDateType(type) ? serialIn(cell) : undefined;
    if (format === 'xlsx' && !isZoned && serial === undefined && fitsWorkbook(cell)) return cell;

    const text = serial ?? spell(cell);
    if (text === undefined) return escapeError(cellText(cell));
    return writeText(respell(text) ?? text, serial !== undefined || text !== cellText(cell));
  };
}

/** Gives nothing for a cell that failed for its type, but would pass as text. */
function createTypedSpeller(
  type: ValueType | undefined,
  conventions: Conventions,
): (cell: Cell) => string | undefined {
  const cast = type && createCast(type, conventions);
  return (cell) => {
    const digits = digitsIn(cell);
    if (digits !== undefined && isNumberType(type)) return spellNumber(digits, conventions.decimal);
    const text = typeof cell === 'number' ? (digits ?? '') : cellText(cell);
    if (!cast) return text;

    const [meant, read] = [cast(cell), cast(text)];
    if (isRejection(meant)) return isRejection(read) ? text : undefined;
    return read === meant ? text : (meant ?? '');
  };
}

/** A number as the text of a serial date, which is then respelt like one that was written. */
function serialIn(cell: Cell): string | undefined {
  return digitsIn(cell) === undefined ? undefined : spellNumber(cellText(cell));
}

function digitsIn(cell: Cell): string | undefined {
  if (typeof cell === 'number') return plainDecimal(String(cell)) ?? String(cell);
  return typeof cell === 'object' && cell.kind === 'number' ? cell.value : undefined;
}

function fitsWorkbook(cell: Cell): cell is Cell & WrittenCell {
  if (typeof cell === 'number') return Number(cell.toPrecision(WORKBOOK_DIGITS)) === cell;
  return typeof cell !== 'object' || cell.kind === 'date';
}
