import type { Conventions, DateOrder, DecimalMark, Epoch, ValueType } from '#protocol';
import type { ColumnEvidence, Example } from './evidence.js';

export interface SurveyedColumn {
  /** Undefined for a column that is left out. Its evidence still counts for the others. */
  type?: ValueType;
  evidence: ColumnEvidence;
  /** What the person set, which always wins. */
  chosen?: Conventions;
}

export interface FileFacts {
  delimiter?: string;
  thisYear: number;
  /** Set for a file of failed rows. Those that broke a convention must not now set it. */
  isFailedRows?: boolean;
  /** Set if the columns' types were proposed from the file, and so say nothing of its marks. */
  isNewTable?: boolean;
  /** The null markers that a person named. They are detected if this is left out. */
  nulls?: string[];
  epoch?: Epoch;
}

export interface Settled {
  /** What to pass to `createCast`. */
  conventions: Conventions;
  /** Each convention that some value of the column depends on, chosen or not. */
  guesses: Guess[];
  /** The import must not start until the person chooses. */
  doubt?: Doubt;
}

export interface Guess {
  convention: 'dateOrder' | 'decimal' | 'latestYear';
  /** A short sentence: "Day first, since row 7 has 25/03/2024." */
  reason: string;
}

export interface Doubt {
  convention: 'dateOrder' | 'decimal';
  /** The row and text of a value whose reading differs. */
  row: number;
  value: string;
  reason: string;
  readings: { choice: DateOrder | DecimalMark; meaning: string }[];
}

/** One convention's outcome. A choice that no value depends on has no reason. */
export interface Verdict<Choice> {
  choice?: Choice;
  reason?: string;
  doubt?: Doubt;
}

/** The parameters of a message that cites two cells. */
export function bothOf(
  one: Example,
  other: Example,
): Record<'row' | 'value' | 'otherRow' | 'otherValue', string | number> {
  return { row: one.row, value: one.value, otherRow: other.row, otherValue: other.value };
}

/** Whether so many cells are most of the column, and so more than an accident of its text. */
export function isMostOf(count: number, { filled, placeholders }: ColumnEvidence): boolean {
  return count * 2 > filled - placeholders;
}
