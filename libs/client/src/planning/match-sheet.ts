import { proposeMatches, samplesOf, type ColumnMatch } from '#matching';
import {
  freeFields,
  NO_SAVED_MAPPING,
  type FixedValue,
  type SourceRow,
  type TableOptions,
} from '#protocol';
import type { FieldChoices } from './column-mapping.js';
import type { Face, ImporterTarget } from './sheet-choices.js';

export interface SheetSample {
  header: readonly string[];
  /** The first rows of data. */
  rows: readonly SourceRow[];
  reading: TableOptions;
  isFailedRows?: boolean;
}

/** Enough for matching to see what a column's values look like. */
export const SAMPLE_ROWS = 100;

/** Matches the columns that nobody has decided to the fields that have no fixed value. */
export function matchSheet(
  { header, rows, reading, isFailedRows }: SheetSample,
  { importer, saved }: ImporterTarget,
  {
    face,
    chosen,
    fixed = [],
  }: { face: Face; chosen?: FieldChoices; fixed?: readonly FixedValue[] },
): ColumnMatch[] {
  const fields = freeFields(
    importer.fields,
    fixed.map(({ field }) => field),
  );
  const data = rows.filter(({ flag }) => flag === undefined);
  return proposeMatches(samplesOf(header, data), fields, {
    memory: reading.headerRow === 'none' ? NO_SAVED_MAPPING : saved,
    subject: importer.name,
    chosen,
    keepsLeftOut: face !== 'script' || isFailedRows,
  });
}
