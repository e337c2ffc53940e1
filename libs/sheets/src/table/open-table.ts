import { msg } from '#messages';
import { cellText, type SourceRow, type TableOptions } from '#protocol';
import { unreadable } from '../common/limits.js';
import type { RawSheet } from '../common/raw-sheet.js';
import type { HeaderReading, HeaderRow, Table, TableDoubt } from '../common/types.js';
import { isFence, withoutMarkers } from '../shape/row-shape.js';
import {
  columnsWithRowNames,
  namedColumns,
  numberedColumns,
  standsOverRowNames,
  type Columns,
} from './columns.js';
import { readDataRows } from './data-rows.js';
import { failedRowsColumns, findReasonColumn, withoutReasons } from './failed-rows.js';
import { findHeaderRow, MAX_TITLE_ROWS } from './find-header.js';
import { reconsiderHeader, type HeaderChoice } from './header-doubt.js';
import { readWriteNote } from './write-note.js';

const TOP_ROWS = 30;

/** How many rows under a header show what the table's columns are. */
const SAMPLE_ROWS = 50;

export async function openTable(
  sheet: RawSheet,
  options: TableOptions,
  readerVersion: number,
): Promise<Table> {
  const top = await readRowsFrom(sheet, 1, MAX_TITLE_ROWS + 1 + SAMPLE_ROWS);
  const choice = chooseHeaderRow(sheet, top, options);
  const { row: headerRow } = choice;
  const [names, ...below] = await rowsFromHeader(sheet, headerRow, top);
  const reasons = findReasonColumn(names);
  const isFailedRows = names !== undefined && reasons !== undefined;
  // Failed rows lay far apart in their file, and those that were doubtful are marked.
  const judgesRows = readerVersion > 1 && !isFailedRows;

  const mayHaveRowNames = names !== undefined && judgesRows && sheet.layout === 'lines';
  const rowNames = mayHaveRowNames && (options.rowNames ?? standsOverRowNames(names, below));
  let columns: Columns;
  if (!names) columns = numberedColumns(top);
  else if (isFailedRows) columns = failedRowsColumns(names, reasons);
  else columns = rowNames ? columnsWithRowNames(names) : namedColumns(names, below, sheet.layout);

  const outside = options.fillDown?.find((position) => columns.header[position] === undefined);
  if (outside !== undefined)
    throw unreadable(msg('reading.noColumnToFill', { sheet: sheet.name, outside: outside + 1 }));

  const reading = readingOf({ ...options, rowNames: rowNames || options.rowNames }, headerRow);
  const source = isFailedRows ? withoutReasons(sheet, reasons) : sheet;
  const guessesRowNames = rowNames && options.rowNames === undefined;
  return {
    header: columns.header,
    reading,
    topRows: top.slice(0, TOP_ROWS),
    ...(isFailedRows && { isFailedRows, writeNote: readWriteNote(below, reasons) }),
    doubt: guessesRowNames ? { option: 'rowNames' } : headerDoubtOf(choice, top),
    epoch: sheet.epoch,
    chunks: () => readDataRows(source, reading, columns, judgesRows),
  };
}

function readingOf(options: TableOptions, headerRow: HeaderRow): Table['reading'] {
  const { lastRow, skipHiddenRows, fillDown, rowNames, nulls, keepDoubtfulRows } = options;
  return {
    headerRow,
    ...(lastRow !== undefined && { lastRow }),
    ...(skipHiddenRows && { skipHiddenRows }),
    ...(fillDown && fillDown.length > 0 && { fillDown }),
    ...(rowNames !== undefined && { rowNames }),
    ...(nulls && { nulls }),
    ...(keepDoubtfulRows && { keepDoubtfulRows }),
  };
}

function chooseHeaderRow(sheet: RawSheet, top: SourceRow[], options: TableOptions): HeaderChoice {
  // Failed rows are imported with the options of their original, whose header lay elsewhere.
  if (top[0] && findReasonColumn(top[0]) !== undefined) return { row: top[0].number };
  if (options.headerRow !== undefined) return { row: options.headerRow };
  if (sheet.layout === 'records' && top.length > 0) return { row: 1 };
  const rows = withinFences(top).map((row) => withoutMarkers(row, options.nulls ?? []));
  return reconsiderHeader(findHeaderRow(rows), rows);
}

/** A chat may say something before and after the table that it fences in. */
function withinFences(top: SourceRow[]): SourceRow[] {
  const opening = top.slice(0, MAX_TITLE_ROWS).findIndex(isFence);
  const closing = top.findIndex((row, index) => index > opening && isFence(row));
  const isOpening = opening === 0 || closing !== -1 || top.length > MAX_TITLE_ROWS;
  if (opening === -1) return top;
  return isOpening
    ? top.slice(opening + 1, closing === -1 ? undefined : closing)
    : top.slice(0, opening);
}

function headerDoubtOf(
  { row, rival, isUnclear = false }: HeaderChoice,
  top: SourceRow[],
): TableDoubt | undefined {
  if (rival === undefined) return undefined;
  const readingAt = (headerRow: HeaderRow): HeaderReading => {
    const { cells = [] } = top.find(({ number }) => number === headerRow) ?? {};
    return { headerRow, header: cells.map((cell) => cellText(cell).trim()) };
  };
  return { option: 'headerRow', readings: [readingAt(row), readingAt(rival)], isUnclear };
}

/** The header with some rows below it, or no rows for a table that has no header. */
async function rowsFromHeader(
  sheet: RawSheet,
  headerRow: HeaderRow,
  top: SourceRow[],
): Promise<SourceRow[]> {
  if (headerRow === 'none' || top.length === 0) return [];
  const index = top.findIndex(({ number }) => number === headerRow);
  const rows =
    index !== -1 && index <= MAX_TITLE_ROWS
      ? top.slice(index, index + 1 + SAMPLE_ROWS)
      : await readRowsFrom(sheet, headerRow, 1 + SAMPLE_ROWS);
  if (rows[0]?.number === headerRow) return rows;
  throw unreadable(msg('reading.blankHeader', { headerRow, sheet: sheet.name }));
}

async function readRowsFrom(
  sheet: RawSheet,
  firstRow: number,
  count: number,
): Promise<SourceRow[]> {
  let found: SourceRow[] = [];
  for await (const { rows } of sheet.read()) {
    found = found.concat(rows.filter(({ number }) => number >= firstRow));
    if (found.length >= count) break;
  }
  return found.slice(0, count);
}
