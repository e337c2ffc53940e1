import type { Conventions, FileOptions, FixedValue, TableOptions } from '#protocol';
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
  spelling: Spelling;
}

/** How a choice is written, for the refusals that ask for one. */
export interface Spelling {
  sheet: string;
  replace: string;
  map: (header: string, field: string) => string;
}
