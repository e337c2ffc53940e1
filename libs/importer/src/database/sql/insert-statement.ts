import type { DataSource } from 'typeorm';
import type { Dialect } from '../dialect.js';
import type { InsertTarget, RowValues } from '../inserter.js';
import { maxRowBytes } from '../statement-limits.js';
import type { ColumnSchema } from '../table-schema.js';
import { TableInsertBuilder } from './table-insert-builder.js';

const SLOT = '?';

/** Allows for a value's quotes and comma, or for the word DEFAULT. */
const CHARACTERS_AROUND_VALUE = 4;

const MOST_BYTES_PER_CHARACTER = 3;

/**
 * A bulk INSERT for one set of columns. TypeORM's query builder costs several times the driver's
 * own work, so it builds the statement once, and its text is then filled in for every row.
 */
export class InsertStatement {
  readonly columns: readonly ColumnSchema[];
  private readonly head: string;
  private readonly separator: string;
  /** A row's text, cut so that every second part is the slot for a value. */
  private readonly parts: string[];
  private readonly maxBytes: number;

  constructor(
    dataSource: DataSource,
    private readonly dialect: Dialect,
    target: InsertTarget,
  ) {
    const row = target.columns.map(() => SLOT);
    const build = (rows: string[][]): string =>
      new TableInsertBuilder(dataSource, dialect, target).expressions(rows).getQuery();
    const oneRow = build([row]);
    const nextRow = build([row, row]).slice(oneRow.length);
    const tuple = nextRow.slice(nextRow.indexOf('('));
    this.columns = target.columns;
    this.head = oneRow.slice(0, -tuple.length);
    this.separator = nextRow.slice(0, -tuple.length);
    this.parts = tuple.split(/(\?)/);
    this.maxBytes = 2 * maxRowBytes(dialect);
  }

  fits(values: RowValues): boolean {
    if (sizeOfValues(values) * MOST_BYTES_PER_CHARACTER <= this.maxBytes) return true;
    return Buffer.byteLength(this.textOf([this.tupleOf(values, [])])) <= this.maxBytes;
  }

  /** One row's part of the statement. */
  tupleOf(values: RowValues, parameters: unknown[]): string {
    const { columns, dialect, parts } = this;
    let index = 0;
    for (const column of columns) {
      parts[2 * index + 1] = dialect.bindOrDefault(column, values[index] ?? null, parameters);
      index++;
    }
    return parts.join('');
  }

  textOf(tuples: readonly string[]): string {
    // One join gives one flat string. After a `+`, the driver would have to copy it all again.
    return tuples.with(0, this.head + (tuples[0] ?? '')).join(this.separator);
  }
}

/** About how many characters a row takes in a statement. */
export function sizeOfValues(values: RowValues): number {
  let size = 0;
  for (const value of values) size += (value?.length ?? 0) + CHARACTERS_AROUND_VALUE;
  return size;
}
