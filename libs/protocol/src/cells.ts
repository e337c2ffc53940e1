/** A number that a plain JavaScript number can't stand for. */
export interface NumberCell {
  kind: 'number';
  /** Every digit, with a point and without an exponent. */
  value: string;
  /** What a text field gets instead, where the cell's format pads it with zeros. */
  text?: string;
}

/** A workbook's date, time or duration, which needs no guess about its order. */
export interface DateCell {
  kind: 'date';
  /** `2024-03-25`, `2024-03-25 14:30:00.5` or `14:30:00`. A duration's hours may pass 23. */
  value: string;
}

/** A cell with no usable value. It fails its row if its column is mapped. */
export interface ErrorCell {
  kind: 'error';
  /** What to show, such as `#DIV/0!`. */
  value: string;
  /** The rest of a sentence that begins with the column's name: "holds the error #DIV/0!". */
  text: string;
  /** Names the same, for a server to word by itself. It may be one that the server doesn't know. */
  cause?: string;
}

/** `text` is for protocol 1, whose servers may know no cause. It is never translated. */
const ERROR_TEXTS = {
  error: 'holds the error $value',
  noResult: 'holds a formula with no saved result; open the workbook and save it again',
  missingText: 'refers to text that the workbook lacks',
  falseLeapDay: 'holds 29 February 1900, which never was',
  outsideCalendar: 'is formatted as a date, but holds $value, which is outside the calendar',
  badByte: "holds a byte that is not valid in the file's encoding",
  hugeNumber: 'holds a number out of range',
  repeatedMember: 'is given twice in its record',
  failedBefore: 'had no usable value in the original file; type the whole cell again',
};

export type CellFault = keyof typeof ERROR_TEXTS;

export function errorCell(cause: CellFault, value: string): ErrorCell {
  return { kind: 'error', value, text: ERROR_TEXTS[cause].replace('$value', () => value), cause };
}

export function isCellFault(cause: string | undefined): cause is CellFault {
  return cause !== undefined && Object.hasOwn(ERROR_TEXTS, cause);
}

/** Text as it was written, or a value whose type the file states. A blank cell is empty text. */
export type Cell = string | number | boolean | NumberCell | DateCell | ErrorCell;

/** A cell as a person would see it. */
export function cellText(cell: Cell | undefined): string {
  if (typeof cell === 'string') return cell;
  if (cell === undefined) return '';
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell === 'number') return String(cell);
  return cell.kind === 'number' ? (cell.text ?? cell.value) : cell.value;
}

export function isBlankCell(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

export function isCell(cell: unknown): cell is Cell {
  if (typeof cell === 'string' || typeof cell === 'boolean') return true;
  if (typeof cell === 'number') return Number.isFinite(cell);
  if (typeof cell !== 'object' || cell === null) return false;

  const { kind, value, text, cause } = cell as Record<string, unknown>;
  if (typeof value !== 'string') return false;
  if (kind === 'error')
    return typeof text === 'string' && (cause === undefined || typeof cause === 'string');
  return (kind === 'number' || kind === 'date') && (text === undefined || typeof text === 'string');
}
