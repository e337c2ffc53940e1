import { cellText, type SourceRow } from '#protocol';
import { REASON_HEADER, unescapeCell } from '../common/escaping.js';
import type { RawSheet } from '../common/raw-sheet.js';
import type { Columns } from './columns.js';
import { extent, firstFilled } from '../shape/row-shape.js';

/** The position of the reason column, if this is the header of a file of failed rows. */
export function findReasonColumn(names: SourceRow | undefined): number | undefined {
  const position =
    names?.cells.findIndex(
      (cell) => cellText(cell).trim().toLowerCase() === REASON_HEADER.toLowerCase(),
    ) ?? -1;
  return position === -1 ? undefined : position;
}

/** The sheet as it was before its rows were given a reason and escaped. */
export function withoutReasons(sheet: RawSheet, position: number): RawSheet {
  return {
    ...sheet,
    async *read() {
      for await (const chunk of sheet.read()) {
        const rows = chunk.rows.map((row) => restoreRow(row, position));
        // A row of which only the reason is left has been cleared, and is no row.
        yield { ...chunk, rows: rows.filter((row) => row.flag ?? firstFilled(row) !== -1) };
      }
    },
  };
}

/** Every column was given a name, so a cell beyond the last name is an extra one, in any format. */
export function failedRowsColumns(names: SourceRow, position: number): Columns {
  const row = restoreRow(names, position);
  return {
    header: row.cells.slice(0, extent(row)).map((cell) => cellText(cell).trim()),
    offset: 0,
  };
}

function restoreRow(row: SourceRow, position: number): SourceRow {
  return { ...row, cells: row.cells.toSpliced(position, 1).map(unescapeCell) };
}
