import {
  cellText,
  type Conventions,
  type Edits,
  type ReadOptions,
  type SourceRow,
  type ValueType,
} from '#protocol';
import type { Table } from '#sheets';
import {
  columnSource,
  createFieldReader,
  createRowEditor,
  findShapeProblem,
  isRejection,
  type FieldReader,
} from '#values';

interface CheckedColumn {
  position: number;
  type: ValueType;
  conventions?: Conventions;
}

/** What a person has chosen for a new table, against which no server can try the rows yet. */
export interface NewTableCheck {
  reading: ReadOptions;
  edits?: Edits;
  /** The columns whose type was chosen, each with the proposed one, which loses nothing. */
  retyped: (CheckedColumn & { proposed: ValueType })[];
  key: CheckedColumn[];
}

/** How many of a column's values its type would change, with an example. */
interface Change {
  position: number;
  count: number;
  row: number;
  text: string;
  stored: string | null;
}

/** How many rows have the key of an earlier one, with the first of them. */
interface Repeats {
  count: number;
  row: number;
  firstRow: number;
  key: string;
}

export interface NewTableFindings {
  changes: Change[];
  repeats?: Repeats;
  /** Set if the sheet has more keys than were kept to compare with. */
  keysCompared?: number;
}

/** They are held in memory, at about 100 bytes each. */
const MOST_KEYS = 1_000_000;
const LONGEST_EXAMPLE = 80;

/** Reads a sheet to its end. `onProgress` may throw to stop that. */
export async function checkNewTable(
  table: Table,
  { reading, edits, retyped, key }: NewTableCheck,
  onProgress?: (fraction: number) => void,
): Promise<NewTableFindings> {
  const edit = createRowEditor(edits, reading.keepDoubtfulRows);
  const columns = retyped.map((column) => new ChangeFinder(column));
  const keys = key.length > 0 ? new RepeatFinder(key.map(readerOf)) : undefined;
  for await (const { rows, progress } of table.chunks()) {
    for (const source of rows) {
      const row = edit(source);
      if (!row || findShapeProblem(row, table.header.length)) continue;
      for (const column of columns) column.add(row);
      keys?.add(row);
    }
    onProgress?.(progress);
  }
  return {
    changes: columns.flatMap(({ found }) => found ?? []),
    repeats: keys?.found,
    keysCompared: keys?.isFull ? MOST_KEYS : undefined,
  };
}

function readerOf({ position, type, conventions }: CheckedColumn): FieldReader {
  return createFieldReader(type, columnSource({ conventions }, position));
}

class ChangeFinder {
  found: Change | undefined;
  private readonly position: number;
  private readonly asChosen: FieldReader;
  private readonly asProposed: FieldReader;

  constructor(column: NewTableCheck['retyped'][number]) {
    this.position = column.position;
    this.asChosen = readerOf(column);
    const conventions = { ...column.conventions, round: false };
    this.asProposed = readerOf({ ...column, type: column.proposed, conventions });
  }

  add({ number, cells }: SourceRow): void {
    const { position, found } = this;
    const stored = this.asChosen(cells);
    // A value that is refused fails its row, which is no silent change.
    if (isRejection(stored)) return;
    const proposed = this.asProposed(cells);
    const text = cellText(cells[position]).trim();
    const whole = isRejection(proposed) ? text : proposed;
    if (stored === whole || (whole !== null && stored === `${whole} 00:00:00`)) return;

    const example = { row: number, text: text.slice(0, LONGEST_EXAMPLE), stored };
    // A lost digit says more than a lost separator.
    const isBetter = !found || (!losesDigits(found) && losesDigits(example));
    this.found = { ...(isBetter ? example : found), position, count: (found?.count ?? 0) + 1 };
  }
}

function losesDigits({ text, stored }: Pick<Change, 'text' | 'stored'>): boolean {
  const countDigits = (value: string): number => value.replace(/\D/g, '').replace(/0+$/, '').length;
  return countDigits(stored ?? '') < countDigits(text);
}

class RepeatFinder {
  found: Repeats | undefined;
  isFull = false;
  private readonly firstRows = new Map<string, number>();

  constructor(private readonly readers: FieldReader[]) {}

  add({ number, cells }: SourceRow): void {
    const parts = this.readers.map((read) => read(cells));
    if (!parts.every((part) => typeof part === 'string')) return;
    const whole = JSON.stringify(parts);
    const firstRow = this.firstRows.get(whole);
    if (firstRow !== undefined) {
      const key = parts.join(', ').slice(0, LONGEST_EXAMPLE);
      this.found ??= { count: 0, row: number, firstRow, key };
      this.found.count++;
    } else if (this.firstRows.size < MOST_KEYS) {
      this.firstRows.set(whole, number);
    } else {
      this.isFull = true;
    }
  }
}
