import { errorCell, isBlankCell, type Cell, type SourceRow } from '#protocol';
import { checkColumnCount } from '../common/limits.js';
import type { RawChunk, RawSheet } from '../common/raw-sheet.js';
import { jsonCell, visitMembers } from './members.js';

export interface RecordChunk {
  /** Each is valid JSON. Only a wrapped list gives any that is not an object. */
  records: string[];
  progress: number;
}

/** The position of each key. */
export type Columns = Map<string, number>;

const NOT_A_RECORD = '#NOT_A_RECORD';

export function isRecord(json: string): boolean {
  return json.startsWith('{');
}

export function addColumns(columns: Columns, record: string): void {
  visitMembers(record, (key) => {
    // The copy lets go of the chunk that the key was cut from.
    if (!columns.has(key)) columns.set(structuredClone(key), columns.size);
    checkColumnCount(columns.size);
  });
}

/** The keys are row 1 and the records follow, as they would in a spreadsheet. */
export function sheetOfRecords(
  name: string,
  columns: Columns,
  chunks: () => AsyncIterable<RecordChunk>,
): RawSheet {
  async function* read(): AsyncGenerator<RawChunk> {
    if (columns.size === 0) return;
    let number = 1;
    yield {
      rows: [{ number, cells: [...columns.keys()].map((key) => key.toWellFormed()) }],
      progress: 0,
    };
    for await (const { records, progress } of chunks()) {
      const rows: SourceRow[] = [];
      for (const record of records) {
        const cells = isRecord(record) ? cellsOf(record, columns) : errorCells(record, columns);
        number++;
        if (!cells.every(isBlankCell)) rows.push({ number, cells });
      }
      yield { rows, progress };
    }
  }
  return { name, hidden: false, layout: 'records', read };
}

function cellsOf(record: string, columns: Columns): Cell[] {
  const cells = new Array<Cell>(columns.size).fill('');
  visitMembers(record, (key, json) => {
    const column = columns.get(key);
    // Only a glance can have missed a key.
    if (column === undefined) return;
    const cell = jsonCell(json);
    const isClash = cells[column] !== '' && JSON.stringify(cells[column]) !== JSON.stringify(cell);
    cells[column] = isClash ? errorCell('repeatedMember', json.toWellFormed()) : cell;
  });
  return cells;
}

/** Fills every column, so that the row fails whichever of them are imported. */
function errorCells(item: string, columns: Columns): Cell[] {
  const cells = new Array<Cell>(columns.size).fill(errorCell('error', NOT_A_RECORD));
  cells[0] = errorCell('error', `${NOT_A_RECORD} ${item.toWellFormed()}`);
  return cells;
}
