import {
  isBlankCell,
  isRowDoubt,
  isRowFault,
  type Cell,
  type Epoch,
  type ReadOptions,
} from '#protocol';
import type { SheetNote, Table } from '#sheets';
import {
  ColumnSurvey,
  TypeSurvey,
  type ColumnEvidence,
  type FileFacts,
  type TypeEvidence,
} from '#values';
import { ValueCounter, type DistinctValues } from './distinct-values.js';
import { addFlagged, type FlaggedRows } from './flagged-rows.js';

/** What a pass over a whole sheet has found. It is plain data, and small. */
export interface SheetSurvey {
  rows: number;
  columns: ColumnEvidence[];
  /** Only if it was asked for, since it takes longer. */
  types?: TypeEvidence[];
  /** Likewise. */
  distinct?: DistinctValues[];
  /** At most one of each kind. */
  notes: SheetNote[];
  flagged: FlaggedRows[];
  isFailedRows?: boolean;
  writeNote?: Table['writeNote'];
  epoch?: Epoch;
}

export interface SurveyOptions {
  /** Also gathers what is needed to propose a new table. */
  forNewTable?: boolean;
  /** Also counts each column's values, so that a person can map them. */
  countsValues?: boolean;
  /** It may throw to stop the survey. */
  onProgress?: (fraction: number) => void;
}

/** Reads a sheet to its end, since the row that settles a doubt, or a damaged part, may come last. */
export async function surveySheet(
  table: Table,
  { forNewTable, countsValues, onProgress }: SurveyOptions = {},
): Promise<SheetSurvey> {
  const { nulls, keepDoubtfulRows } = table.reading;
  const columns = table.header.map(() => new ColumnSurvey(nulls));
  const types = forNewTable ? table.header.map(() => new TypeSurvey(nulls)) : undefined;
  const counters = countsValues ? table.header.map(() => new ValueCounter()) : undefined;
  const notes = new Map<SheetNote['kind'], SheetNote>();
  const flagged: FlaggedRows[] = [];
  let rows = 0;

  for await (const chunk of table.chunks()) {
    rows += chunk.rows.length;
    for (const row of chunk.rows) {
      const { number, cells, flag } = row;
      if (flag && !isRowFault(flag)) addFlagged(flagged, flag, row);
      const isTaken = !flag || (keepDoubtfulRows && isRowDoubt(flag));
      if (!isTaken || hasExtraCells(cells, columns.length)) {
        // It has no say in how the others are read, but a person may yet keep or mend it.
        columns[0]?.noteMarkers(cells);
        continue;
      }
      columns.forEach((column, position) => column.add(cells[position], number));
      types?.forEach((column, position) => column.add(cells[position]));
      counters?.forEach((column, position) => column.add(cells[position]));
    }
    for (const note of chunk.notes ?? []) notes.set(note.kind, merged(notes.get(note.kind), note));
    onProgress?.(chunk.progress);
  }
  return {
    rows,
    columns: columns.map((column) => column.evidence()),
    types: types?.map((column) => column.evidence()),
    distinct: counters?.map((column) => column.values()),
    notes: [...notes.values()],
    flagged,
    isFailedRows: table.isFailedRows,
    writeNote: table.writeNote,
    epoch: table.epoch,
  };
}

function hasExtraCells(cells: Cell[], width: number): boolean {
  return cells.length > width && !cells.slice(width).every(isBlankCell);
}

function merged(earlier: SheetNote | undefined, note: SheetNote): SheetNote {
  if (!earlier) return note;
  const columns = new Set([...(earlier.columns ?? []), ...(note.columns ?? [])]);
  return { ...earlier, count: earlier.count + note.count, columns: [...columns] };
}

/** What else speaks for one reading of a column or another. */
export function fileFacts(
  { delimiter, nulls }: ReadOptions,
  { isFailedRows, epoch }: SheetSurvey,
  isNewTable: boolean,
): FileFacts {
  const thisYear = new Date().getUTCFullYear();
  return { delimiter, nulls, thisYear, isFailedRows, epoch, isNewTable };
}
