import { isBlankCell, type Cell, type SourceRow } from '#protocol';
import type { Merge, RawChunk, RawSheet } from '../common/raw-sheet.js';
import type { RowChunk, SheetNote, Table } from '../common/types.js';
import { shiftLeft, type Columns } from './columns.js';
import { findFooter, TAIL_ROWS } from './footer.js';

/** More rows than this above the header may be data, so the person is told of them. */
const MOST_PLAIN_TITLES = 1;

interface Bounds {
  firstRow: number;
  lastRow: number;
}

export async function* readDataRows(
  sheet: RawSheet,
  reading: Table['reading'],
  columns: Columns,
): AsyncGenerator<RowChunk> {
  const firstRow = reading.headerRow === 'none' ? 1 : reading.headerRow + 1;
  const bounds = { firstRow, lastRow: reading.lastRow ?? Infinity };
  const fillDown = reading.fillDown?.length ? fillerOf(reading.fillDown) : undefined;
  let tail: SourceRow[] = [];
  const above: SheetNote = { kind: 'rows_above', row: 0, count: 0 };

  for await (const chunk of sheet.read()) {
    for (const { number } of chunk.rows) {
      if (number >= firstRow - 1) break;
      above.row ||= number;
      above.count++;
    }
    let rows = chunk.rows.filter(({ number }) => isWithin(number, bounds));
    if (columns.offset > 0) rows = rows.map((row) => shiftLeft(row, columns));
    tail = tail.concat(rows.slice(-TAIL_ROWS)).slice(-TAIL_ROWS);
    // Before hidden rows go, since one of them may hold the value.
    if (fillDown) rows = rows.map(fillDown);
    if (reading.skipHiddenRows && chunk.hidden?.length) {
      const hidden = new Set(chunk.hidden);
      rows = rows.filter(({ number }) => !hidden.has(number));
    }

    const notes = notesOf(chunk, bounds, columns);
    yield { rows, progress: chunk.progress, ...(notes.length > 0 && { notes }) };
    // A workbook lists its merged ranges after its rows.
    const isPastEnd = (chunk.rows.at(-1)?.number ?? 0) >= bounds.lastRow;
    if (isPastEnd && sheet.layout !== 'grid') break;
  }

  const footer = sheet.layout === 'records' ? undefined : findFooter(tail);
  const notes = [...(above.count > MOST_PLAIN_TITLES ? [above] : []), ...(footer ? [footer] : [])];
  yield { rows: [], progress: 1, ...(notes.length > 0 && { notes }) };
}

function isWithin(row: number, { firstRow, lastRow }: Bounds): boolean {
  return row >= firstRow && row <= lastRow;
}

function fillerOf(positions: number[]): (row: SourceRow) => SourceRow {
  const above = new Map<number, Cell>();
  return (row) => {
    // A faulty row's cells may be in the wrong columns, so what they would pass down is unknown.
    if (row.fault) {
      above.clear();
      return row;
    }
    const cells = [...row.cells];
    for (const position of positions) {
      const cell = cells[position];
      if (cell !== undefined && !isBlankCell(cell)) above.set(position, cell);
      const value = above.get(position);
      if (value === undefined) continue;
      while (cells.length < position) cells.push('');
      cells[position] = value;
    }
    return { ...row, cells };
  };
}

function notesOf(chunk: RawChunk, bounds: Bounds, columns: Columns): SheetNote[] {
  const noteOf = (kind: SheetNote['kind'], numbers: number[] = []): SheetNote[] => {
    const within = numbers.filter((number) => isWithin(number, bounds));
    return within[0] === undefined ? [] : [{ kind, row: within[0], count: within.length }];
  };
  return [
    ...noteOf('hidden_rows', chunk.hidden),
    ...noteOf('joined_lines', chunk.joined),
    ...mergeNotes(chunk.merges ?? [], bounds, columns),
  ];
}

function mergeNotes(merges: Merge[], bounds: Bounds, { header, offset }: Columns): SheetNote[] {
  const inData = merges.filter(
    ({ firstRow, lastRow }) => lastRow >= bounds.firstRow && firstRow <= bounds.lastRow,
  );
  if (inData.length === 0) return [];

  const top = inData.reduce((least, { firstRow }) => Math.min(least, firstRow), Infinity);
  const columns = [...header.keys()].filter((column) =>
    inData.some(
      (merge) => merge.firstColumn <= column + offset && column + offset <= merge.lastColumn,
    ),
  );
  return [
    { kind: 'merged_cells', row: Math.max(top, bounds.firstRow), count: inData.length, columns },
  ];
}
