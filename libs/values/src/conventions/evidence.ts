import type { DateOrder } from '#protocol';
import type { MarkUse } from '../numbers/bare-number.js';

export interface Example {
  row: number;
  value: string;
}

/** What one column's cells say of how it is written. Plain JSON, of bounded size. */
export interface ColumnEvidence {
  /** Cells that are not blank. */
  filled: number;
  /** Those of them that are `NA` or the like. */
  placeholders: number;
  /** Those that are bare numbers, or numbers with a mark. */
  numbers: number;
  /** The first number that used its mark in each way. */
  marks: Partial<Record<Exclude<MarkUse, 'none'>, Example>>;
  dates: DateEvidence;
}

/** Of dates written as three numbers that don't begin with a full year, unless said otherwise. */
export interface DateEvidence {
  count: number;
  /** Those that make sense only with their year first. */
  yearFirstCount: number;
  /** The first date that each order makes no sense of. */
  against: Partial<Record<DateOrder, Example>>;
  /** The first date whose day and month could be swapped. */
  swappable?: Example;
  /** The first date that would be another with its year first. */
  reversible?: Example;
  /** The separators that occur. */
  separators: string;
  /** The least and greatest numbers at each end of the dates with a two-digit year. */
  ends?: Record<'first' | 'last', [number, number]>;
  /** The first date of any form with a two-digit year. */
  shortYear?: Example;
}
