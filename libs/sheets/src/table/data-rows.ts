import type { SourceRow } from '#protocol';
import type { Merge, RawChunk, RawSheet } from '../common/raw-sheet.js';
import type { RowChunk, SheetNote, Table } from '../common/types.js';
import { RowJudge } from '../judging/row-judge.js';
import { shiftLeft, type Columns } from './columns.js';
import { fillerOf } from './fill-down.js';
import { MAX_TITLE_ROWS } from './find-header.js';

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
  judgesRows: boolean,
): AsyncGenerator<RowChunk> {
  const { headerRow, lastRow = Infinity, skipHiddenRows } = reading;
  const bounds = { firstRow: headerRow === 'none' ? 1 : headerRow + 1, lastRow };
  const titles: SourceRow[] = [];
  const above: SheetNote = { kind: 'rows_above', row: 0, count: 0 };
  const header = headerRow === 'none' ? [] : columns.header;
  const top = { layout: sheet.layout, width: columns.header.length, header, above: titles };
  const judge = judgesRows ? new RowJudge(top, reading.nulls) : undefined;
  const fillDown = reading.fillDown?.length ? fillerOf(reading.fillDown) : undefined;
  const hidden = new Set<number>();
  let endsMidLine = false;

  const finish = (judged: SourceRow[]): SourceRow[] => {
    // Before hidden rows go, since one of them may hold the value.
    const rows = fillDown ? judged.map(fillDown) : judged;
    return hidden.size > 0 ? rows.filter(({ number }) => !hidden.delete(number)) : rows;
  };

  for await (const chunk of sheet.read()) {
    for (const row of chunk.rows) {
      if (row.number >= bounds.firstRow - 1) break;
      above.row ||= row.number;
      if (above.count++ < MAX_TITLE_ROWS) titles.push(row);
    }
    let rows = rowsWithin(chunk.rows, bounds);
    if (columns.offset > 0) rows = rows.map((row) => shiftLeft(row, columns));
    for (const number of skipHiddenRows ? (chunk.hidden ?? []) : []) hidden.add(number);

    const notes = notesOf(skipHiddenRows ? { ...chunk, hidden: [] } : chunk, bounds, columns);
    const { progress } = chunk;
    yield { rows: finish(judge?.push(rows) ?? rows), progress, ...(notes.length > 0 && { notes }) };
    const last = chunk.rows.at(-1)?.number ?? 0;
    endsMidLine = chunk.endsMidLine === true && last <= lastRow;
    // A workbook lists its merged ranges after its rows.
    if (last > lastRow && sheet.layout !== 'grid') break;
  }

  const rows = finish(judge?.end(endsMidLine) ?? []);
  yield { rows, progress: 1, ...(above.count > MOST_PLAIN_TITLES && { notes: [above] }) };
}

function rowsWithin(rows: SourceRow[], bounds: Bounds): SourceRow[] {
  const isInside = (row: SourceRow | undefined): boolean => !row || isWithin(row.number, bounds);
  return isInside(rows[0]) && isInside(rows.at(-1)) ? rows : rows.filter(isInside);
}

function isWithin(row: number, { firstRow, lastRow }: Bounds): boolean {
  return row >= firstRow && row <= lastRow;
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
