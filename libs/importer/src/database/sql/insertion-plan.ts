import type {
  CreatedRows,
  CreationRecorder,
} from '../../destinations/table/undo/creation-recorder.js';
import type { CheckedRow } from '../../validation/checked-row.js';
import type { Dialect } from '../dialect.js';
import type { Sql } from '../session.js';
import { maxStatementCharacters } from '../statement-limits.js';
import type { InsertStatement } from './insert-statement.js';

/** One INSERT, and how its rows are found afterwards. */
export interface Insertion {
  statement: Sql;
  created: CreatedRows;
}

interface OpenInsertion {
  tuples: string[];
  parameters: unknown[];
  size: number;
  getsGeneratedIds: boolean;
  keys: string[][];
}

/** Allows for a value's quotes and comma, or for the word DEFAULT. */
const CHARACTERS_AROUND_VALUE = 4;

/** Turns rows into statements as they come, so that no row need be kept. It needs no connection. */
export class InsertionPlan {
  private readonly insertions: Insertion[] = [];
  private open: OpenInsertion | undefined;
  private readonly maxRows: number;
  private readonly maxSize: number;

  constructor(
    dialect: Dialect,
    private readonly statement: InsertStatement,
    private readonly recorder: CreationRecorder,
  ) {
    this.maxRows = dialect.rowsPerInsert(statement.columns.length);
    this.maxSize = maxStatementCharacters(dialect);
  }

  add(row: CheckedRow): void {
    const size = sizeOf(row);
    const open = this.openFor(size, this.recorder.getsGeneratedId(row));
    open.tuples.push(this.statement.tupleOf(row.values, open.parameters));
    open.size += size;
    if (!open.getsGeneratedIds) open.keys.push(this.recorder.givenKeyOf(row));
  }

  finish(): Insertion[] {
    this.close();
    return this.insertions;
  }

  private openFor(size: number, getsGeneratedIds: boolean): OpenInsertion {
    const { open } = this;
    // Mixing given and generated ids in a statement would give other ids than row by row.
    const isAlike = open?.getsGeneratedIds === getsGeneratedIds;
    if (isAlike && open.tuples.length < this.maxRows && open.size + size <= this.maxSize)
      return open;
    this.close();
    return (this.open = { tuples: [], parameters: [], size: 0, getsGeneratedIds, keys: [] });
  }

  private close(): void {
    if (!this.open) return;
    const { tuples, parameters, getsGeneratedIds, keys } = this.open;
    this.open = undefined;
    this.insertions.push({
      statement: { text: this.statement.textOf(tuples), parameters },
      created: getsGeneratedIds
        ? { count: tuples.length, by: 'generated ids' }
        : this.recorder.foundBy(keys),
    });
  }
}

/** About how many characters a row takes in a statement. */
export function sizeOf({ values }: CheckedRow): number {
  let size = 0;
  for (const value of values) size += (value?.length ?? 0) + CHARACTERS_AROUND_VALUE;
  return size;
}
