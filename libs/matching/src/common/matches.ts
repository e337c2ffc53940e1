import type { Cell, SavedMapping } from '#protocol';

export interface ColumnSample {
  header: string;
  /** Its cells in the first hundred or so rows. */
  cells: readonly Cell[];
}

export interface Candidate {
  field: string;
  /** A short phrase for people, such as `Same name`. */
  reason: string;
}

export interface ColumnMatch {
  /** Safe to apply unasked. */
  sure?: Candidate;
  /** Only to be shown. The best is first. */
  offers: Candidate[];
}

export interface MatchContext {
  memory?: SavedMapping;
  /** The importer's name, so that `Product Name` can be `name` in products. */
  subject?: string;
  /** The columns that a person has decided, by position: each one's field, or null to leave it out. */
  chosen?: ReadonlyMap<number, string | null>;
  /**
   * Keeps a column out that was left out before, even if it has a field's exact name. Not for a
   * feed that nobody watches, where one person's choice would go on losing its values.
   */
  keepsLeftOut?: boolean;
}

export const SAME_NAME = 'Same name';
export const CHOSEN = 'Chosen by hand';
export const KNOWN_ALIAS = 'A known alias';
export const LEFT_OUT_BEFORE = 'Left out last time';
export const CONFIRMED_BEFORE = 'Confirmed before';
