import type { Conventions, FileOptions, FixedValue, ImporterInfo, TableOptions } from '#protocol';
import type { Workbook } from '#sheets';
import type { Settings } from './settings-schema.js';

/** What a person has said about a file, by flags or by options. Each wins over `settings`. */
export interface Choices extends FileOptions, Omit<TableOptions, 'fillDown'>, Conventions {
  /** The importer of each sheet that names none. */
  to?: string;
  /** Asked once the file is open, since its sheets' names can decide how a flag is read. */
  sheetsOf?: (workbook: Workbook) => [name: string, importer?: string][];
  map?: [header: string, field: string | null][];
  fixed?: FixedValue[];
  fillDown?: string[];
  settings?: Settings;
  /** Asked only of a file that can be read in two ways. It is left out for a new table. */
  findImporter?: (name: string) => Promise<ImporterInfo | undefined>;
  spelling: Spelling;
}

/** How a choice is written, for the refusals that ask for one. */
export interface Spelling {
  sheet: string;
  replace: string;
  map: (header: string, field: string) => string;
}
