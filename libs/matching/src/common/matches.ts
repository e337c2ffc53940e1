import { t } from '#messages';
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
  /** Set if it needs no explaining: the names are the same, or a person chose it. */
  isObvious?: boolean;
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

export const SAME_NAME = t('match.sameName');
export const SAFE_NAME = t('match.safeName');
export const CHOSEN = t('match.chosenByHand');
export const KNOWN_ALIAS = t('match.alias');
export const LEFT_OUT_BEFORE = t('match.leftOutBefore');
export const CONFIRMED_BEFORE = t('match.confirmedBefore');
