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
  /** Those of them that are null markers, `NA` or the like. */
  placeholders: number;
  /** Whether some cell is `\N`, or `NULL`. Neither is looked for if the markers were named. */
  hasDumpNull?: boolean;
  hasWordNull?: boolean;
  /** Cells that are bare numbers, or numbers with a mark. */
  numbers: number;
  /** The first number that used its mark in each way. */
  marks: Partial<Record<Exclude<MarkUse, 'none'>, Example>>;
  /** The first whole number without a mark, such as `12`. */
  unmarked?: Example;
  /** The first number like `1.500`, which is whole only if its point groups thousands. */
  wholeIfGrouped?: Example;
  /** The first number that may well be a spreadsheet's count of days. */
  serial?: Example;
  dates: DateEvidence;
  /** Values from all over the column that were read in full, which takes too long for every one. */
  sample: { size: number; numbersAndDates: number };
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
