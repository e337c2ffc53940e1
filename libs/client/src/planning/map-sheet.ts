import { findField, proposeMatches, samplesOf, type ColumnMatch } from '#matching';
import {
  NO_SAVED_MAPPING,
  RowgateError,
  type ColumnPlan,
  type FieldInfo,
  type Replacement,
} from '#protocol';
import type { Connection } from '../connection/connection.js';
import type { Spelling } from './choices.js';
import type { OpenSheet } from './open-sheets.js';
import { firstRows } from './read-planned.js';
import { rememberedValues } from './remembered-values.js';

/** A sheet's columns with their fields, and how each came by its own. All go by position. */
export interface Mapping {
  columns: ColumnPlan[];
  matches: ColumnMatch[];
  /** The value mappings that were taken from earlier imports. */
  remembered: Replacement[][];
}

const SAMPLE_ROWS = 100;

/** Applies the person's choices, and matches the remaining columns to the remaining fields. */
export async function mapSheet(
  connection: Pick<Connection, 'request'>,
  importer: string,
  sheet: OpenSheet,
  fields: readonly FieldInfo[],
): Promise<Mapping> {
  const { table, reading } = sheet;
  const memory = await connection.request('memory', { importer });
  // A name that is no field's stays as it is, for the server to refuse.
  const chosen = new Map(
    [...sheet.choices].map(([position, name]) => [
      position,
      name === null ? null : (findField(name, fields) ?? name),
    ]),
  );
  const samples = samplesOf(table.header, await firstRows(table, SAMPLE_ROWS));
  const matches = proposeMatches(samples, fields, {
    memory: reading.headerRow === 'none' ? NO_SAVED_MAPPING : memory,
    subject: importer,
    chosen,
    keepsLeftOut: table.isFailedRows,
  });

  const mapping: Mapping = { columns: [], matches, remembered: [] };
  for (const [position, column] of sheet.columns.entries()) {
    const name = chosen.get(position) ?? matches[position]?.sure?.field;
    const field = fields.find((each) => each.name === name);
    const remembered =
      field && !column.values ? await rememberedValues(connection, importer, field, memory) : [];
    const values = remembered.length > 0 ? remembered : column.values;
    mapping.columns.push({ ...column, field: name, values });
    mapping.remembered.push(remembered);
  }
  return mapping;
}

/** Leaving out two columns because both have a field's name would lose values that were surely wanted. */
export function refuseRivals(
  { columns, matches }: Mapping,
  fields: readonly FieldInfo[],
  spelling: Spelling,
): void {
  const claims = columns.map(({ header, field }, position) => {
    const offered = field === undefined ? matches[position]?.offers[0]?.field : undefined;
    return offered !== undefined && findField(header, fields) === offered ? offered : undefined;
  });
  const first = claims.findIndex(
    (field, position) => field !== undefined && claims.lastIndexOf(field) > position,
  );
  const field = claims[first];
  if (field === undefined) return;
  throw new RowgateError(
    'bad_mapping',
    `Columns ${first + 1} and ${claims.lastIndexOf(field) + 1} could both be ${field}. Choose one, as in ${spelling.map(`#${first + 1}`, field)}.`,
  );
}
