import { msg } from '#messages';
import type { SourceRow, TableOptions } from '#protocol';
import { unreadable } from '../common/limits.js';
import type { RawSheet } from '../common/raw-sheet.js';
import type { Table } from '../common/types.js';
import { namedColumns, numberedColumns, type Columns } from './columns.js';
import { readDataRows } from './data-rows.js';
import { failedRowsColumns, findReasonColumn, withoutReasons } from './failed-rows.js';
import { findHeaderRow, MAX_TITLE_ROWS } from './find-header.js';

const TOP_ROWS = 30;

/** How many rows under a header show what the table's columns are. */
const SAMPLE_ROWS = 50;

export async function openTable(sheet: RawSheet, options: TableOptions): Promise<Table> {
  const top = await readRowsFrom(sheet, 1, MAX_TITLE_ROWS + 1 + SAMPLE_ROWS);
  const headerRow = chooseHeaderRow(sheet, top, options);
  const names = top.find(({ number }) => number === headerRow);
  const reasons = findReasonColumn(names);
  const { lastRow, skipHiddenRows, fillDown } = options;
  const reading: Table['reading'] = {
    headerRow,
    ...(lastRow !== undefined && { lastRow }),
    ...(skipHiddenRows && { skipHiddenRows }),
    ...(fillDown && fillDown.length > 0 && { fillDown }),
  };

  const isFailedRows = names !== undefined && reasons !== undefined;
  const source = isFailedRows ? withoutReasons(sheet, reasons) : sheet;
  const columns = isFailedRows
    ? failedRowsColumns(names, reasons)
    : await columnsUnder(sheet, headerRow, top);
  const outside = fillDown?.find((position) => columns.header[position] === undefined);
  if (outside !== undefined)
    throw unreadable(msg('reading.noColumnToFill', { sheet: sheet.name, outside: outside + 1 }));

  return {
    header: columns.header,
    reading,
    topRows: top.slice(0, TOP_ROWS),
    ...(isFailedRows && { isFailedRows }),
    chunks: () => readDataRows(source, reading, columns),
  };
}

function chooseHeaderRow(
  sheet: RawSheet,
  top: SourceRow[],
  { headerRow }: TableOptions,
): number | 'none' {
  // Failed rows are imported with the options of their original, whose header lay elsewhere.
  if (top[0] && findReasonColumn(top[0]) !== undefined) return top[0].number;
  if (headerRow !== undefined) return headerRow;
  return sheet.layout === 'records' && top.length > 0 ? 1 : findHeaderRow(top);
}

async function columnsUnder(
  sheet: RawSheet,
  headerRow: number | 'none',
  top: SourceRow[],
): Promise<Columns> {
  if (headerRow === 'none' || top.length === 0) return numberedColumns(top);
  const index = top.findIndex(({ number }) => number === headerRow);
  const [names, ...below] =
    index !== -1 && index <= MAX_TITLE_ROWS
      ? top.slice(index, index + 1 + SAMPLE_ROWS)
      : await readRowsFrom(sheet, headerRow, 1 + SAMPLE_ROWS);
  if (names?.number !== headerRow) {
    throw unreadable(msg('reading.blankHeader', { headerRow, sheet: sheet.name }));
  }
  return namedColumns(names, below, sheet.layout);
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
