/** A pair of a column and a field starts from 1 when their words mean the same, less these. */
export const COST = {
  /** Keeps the plainest of equals first, and decides nothing. */
  slight: 0.02,
  typo: 0.1,
  /** For a word that means nearly what the table holds, as `Contact` does in customers. */
  kindred: 0.1,
  /** More than `MARGIN`, so that `Email Address` beats `Work Email` outright. */
  narrowing: 0.12,
  secondary: 0.12,
  abbreviation: 0.12,
  /** Too much for a sure match, unless the values add their `SUPPORT`. */
  weak: 0.4,
  /** Too much for a sure match, whatever the values are. */
  doubtful: 0.5,
};

export const SUPPORT = 0.15;

/** Above anything that words can reach, and more than `MARGIN` apart. */
export const EXACT = {
  alias: 2,
  looseName: 3,
  label: 4,
  name: 5,
  safeName: 5.5,
  remembered: 6,
  chosen: 1e9,
};

export const SURE = 0.7;
export const OFFERED = 0.3;
/** The most that a pair can have when something speaks against it. */
export const UNSURE = 0.5;
/** A rival this close makes a tie. */
export const MARGIN = 0.09;

export interface Verdict {
  score: number;
  reason: string;
  /** Set if the header names a period that the field does not. */
  addsPeriod?: boolean;
}

/** Columns and fields are named by their positions. */
export interface Pair extends Verdict {
  column: number;
  field: number;
  isObvious?: boolean;
}
