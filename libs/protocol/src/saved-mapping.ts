import type { Replacement } from './edits.js';
import type { FixedValue } from './plans.js';

/** What people have confirmed in earlier imports, for one importer and tenant. The newest is first. */
export interface SavedMapping {
  /** A field of null means that the column was left out by hand. */
  columns: { header: string; field: string | null }[];
  values: { field: string; replacements: Replacement[] }[];
  /** These are only offered: the next file may well need another value. */
  fixed: FixedValue[];
}

export const NO_SAVED_MAPPING: SavedMapping = { columns: [], values: [], fixed: [] };
