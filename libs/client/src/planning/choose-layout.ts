// Where a file can be read in two ways, the names that it is expected to have choose between them.
import { proposeMatches, samplesOf } from '#matching';
import { list, msg, t } from '#messages';
import { KeyedError, type ImporterInfo, type TableOptions } from '#protocol';
import type { Sheet, TableDoubt } from '#sheets';
import type { Connection } from '../connection/connection.js';
import type { Spelling } from './choices.js';
import { findColumn, isByPosition } from './column-mapping.js';
import { firstRows } from './read-planned.js';

/** A question about a table, with the options that answer it. */
export interface LayoutQuestion {
  text: string;
  answers: { options: Pick<TableOptions, 'headerRow' | 'rowNames'>; meaning: string }[];
}

export interface Expected {
  /** Those that the sheet may go into. There is none for a new table. */
  importers: readonly ImporterInfo[];
  /** The headers that a person has named. */
  headers?: readonly string[];
}

/** A list with more records than this is as likely the file's data as a longer one. */
const ROWS_COUNTED = 100;
const LONGEST_NAMES = 80;

export async function findImporter(
  connection: Pick<Connection, 'request'>,
  name: string,
): Promise<ImporterInfo | undefined> {
  const [importer] = await connection.request('importers', { name });
  return importer;
}

/** The header that has more of the expected names than its rival, if one has. */
export function chooseHeaderRow(
  doubt: TableDoubt | undefined,
  expected: Expected,
): TableOptions['headerRow'] {
  if (doubt?.option !== 'headerRow') return undefined;
  const [taken, rival] = doubt.readings;
  const [own, other] = [countKnown(taken.header, expected), countKnown(rival.header, expected)];
  if (own >= other) return own > other ? taken.headerRow : undefined;
  // One value of a row of data may happen to be a field's name.
  const least = taken.headerRow === 'none' ? Math.min(2, rival.header.length) : 1;
  return other >= least ? rival.headerRow : undefined;
}

/** What must still be asked. A new table loses nothing by a column of row names. */
export function askOfLayout(
  doubt: TableDoubt | undefined,
  isNewTable: boolean,
): LayoutQuestion | undefined {
  if (doubt?.option === 'rowNames' && !isNewTable) {
    const answers = [
      { options: { rowNames: true }, meaning: t('layout.rowNames') },
      { options: { rowNames: false }, meaning: t('layout.noRowNames') },
    ];
    return { text: t('layout.askRowNames'), answers };
  }
  if (doubt?.option !== 'headerRow' || !doubt.isUnclear) return undefined;
  const answers = doubt.readings.map(({ headerRow: row, header }) => {
    const names = header.join(', ').slice(0, LONGEST_NAMES);
    const meaning = row === 'none' ? t('layout.noHeader') : t('layout.header', { row, names });
    return { options: { headerRow: row }, meaning };
  });
  return { text: t('layout.askHeader'), answers };
}

/** Chooses among the lists that a JSON object wraps, and the object itself. */
export async function chooseList(
  sheets: readonly Sheet[],
  expected: Expected,
  spelling: Spelling,
): Promise<Sheet | undefined> {
  const candidates = [];
  for (const sheet of sheets) {
    const table = await sheet.open();
    const rows = (await firstRows(table, ROWS_COUNTED)).length;
    const known = countKnown(table.header, expected);
    candidates.push({ sheet, rows, known, width: table.header.length });
  }
  const lists = candidates.filter(({ sheet }) => sheet.role === 'list');
  const [best] = lists.sort((a, b) => b.known - a.known || b.rows - a.rows);
  const wrapper = candidates.find(({ sheet }) => sheet.role === 'wrapper');
  if (!best || !wrapper || wrapper.known === 0 || wrapper.known < best.known) return best?.sheet;

  // `{"data": [], "total": 0}` is no record of a table that has a total.
  if (best.rows === 0) return wrapper.known * 2 > wrapper.width ? wrapper.sheet : best.sheet;
  if (wrapper.known > best.known) return wrapper.sheet;
  const names = list([best.sheet.name, wrapper.sheet.name], 'or');
  throw new KeyedError(
    'ambiguous_values',
    msg('layout.listOrObject', { sheet: spelling.sheet, names }),
  );
}

function countKnown(header: readonly string[], { importers, headers = [] }: Expected): number {
  const named = headers.filter((name) => {
    const position = findColumn([...new Set(header)], name);
    return position !== undefined && !isByPosition(name, position);
  });
  const matched = importers.map(({ name, fields }) => {
    const matches = proposeMatches(samplesOf(header, []), fields, { subject: name });
    return matches.filter(({ sure }) => sure).length;
  });
  return named.length + Math.max(0, ...matched);
}
