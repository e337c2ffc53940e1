import { msg } from '#messages';
import { MAX_COLUMNS } from '#protocol';
import { overLimit } from '../common/limits.js';
import { STYLE } from './styles.js';
import { MAX_XLSX_CELL_LENGTH, type WrittenCell, type WrittenColumn } from './types.js';
import { columnLetters, MAIN_NAMESPACE, XML_DECLARATION, xmlText } from './xml-text.js';

const DAY_MS = 86_400_000;
const SERIAL_ZERO_MS = Date.UTC(1899, 11, 30);
/** Before March 1900, programs disagree on what a serial number means. */
const FIRST_SURE_DAY = '1900-03-01';
const DAY_AND_CLOCK = /^(\d{4}-\d\d-\d\d)(?: (\d\d:\d\d:\d\d))?$/;
const CLOCK = /^(\d{2,3}):([0-5]\d):([0-5]\d)$/;
const WIDTH = { least: 14, most: 60, margin: 4 };

const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0">' +
  '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' +
  '</sheetView></sheetViews>';

/** All up to the end of the header row. */
export function sheetStart(columns: readonly WrittenColumn[]): string {
  checkWidth(columns.length);
  const names = columns.map(({ header }, position) =>
    textXml(`${columnLetters(position)}1`, header, STYLE.header),
  );
  const formats = columns.length === 0 ? '' : `<cols>${columns.map(columnXml).join('')}</cols>`;
  return (
    `${XML_DECLARATION}<worksheet xmlns="${MAIN_NAMESPACE}">${FROZEN_HEADER}${formats}` +
    `<sheetData><row r="1">${names.join('')}</row>`
  );
}

export function sheetEnd(validations: string): string {
  return `</sheetData>${validations}</worksheet>`;
}

export function rowXml(cells: readonly WrittenCell[], number: number): string {
  checkWidth(cells.length);
  const parts = cells.map((cell, position) => cellXml(`${columnLetters(position)}${number}`, cell));
  return `<row r="${number}">${parts.join('')}</row>`;
}

function columnXml({ header, format, width }: WrittenColumn, position: number): string {
  const fitting = Math.min(
    WIDTH.most,
    Math.max(WIDTH.least, width ?? header.length + WIDTH.margin),
  );
  const place = `min="${position + 1}" max="${position + 1}"`;
  return `<col ${place} width="${fitting}" customWidth="1" style="${STYLE[format]}"/>`;
}

function cellXml(place: string, cell: WrittenCell): string {
  if (cell === '') return '';
  if (typeof cell === 'string') return textXml(place, cell, STYLE.text);
  if (typeof cell === 'boolean') return `<c r="${place}" t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell === 'number') return `<c r="${place}"><v>${cell}</v></c>`;

  const date = serialOf(cell.value);
  if (!date) return textXml(place, cell.value, STYLE.text);
  return `<c r="${place}" s="${date.style}"><v>${date.serial}</v></c>`;
}

function textXml(place: string, text: string, style: number): string {
  if (text.length > MAX_XLSX_CELL_LENGTH) {
    throw overLimit(msg('workbook.cellTooLong', { place }));
  }
  const content = `<is><t xml:space="preserve">${xmlText(text)}</t></is>`;
  return `<c r="${place}" s="${style}" t="inlineStr">${content}</c>`;
}

/** Gives nothing for a value that a date cell would not hold, or not show, exactly. */
function serialOf(value: string): { serial: number; style: number } | undefined {
  const [, hours, minutes, seconds] = CLOCK.exec(value) ?? [];
  if (hours !== undefined) {
    const ms = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
    return { serial: ms / DAY_MS, style: STYLE.time };
  }
  const [, day = '', clock] = DAY_AND_CLOCK.exec(value) ?? [];
  const ms = Date.parse(`${day}T${clock ?? '00:00:00'}Z`);
  if (day < FIRST_SURE_DAY || Number.isNaN(ms)) return undefined;
  // `Date` would turn 30 February into a day in March.
  if (!new Date(ms).toISOString().startsWith(day)) return undefined;
  return { serial: (ms - SERIAL_ZERO_MS) / DAY_MS, style: clock ? STYLE.datetime : STYLE.date };
}

function checkWidth(count: number): void {
  if (count > MAX_COLUMNS) throw overLimit(msg('workbook.rowTooWide'));
}
