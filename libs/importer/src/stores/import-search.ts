import type { ImportState, ListRequest } from '#protocol';
import type { View } from '../access/permissions.js';
import type { Sql } from '../database/session.js';
import { viewCondition } from './view-condition.js';

/** All that a search looks into. */
export function searchTextOf(state: ImportState): string {
  const { id, file, sheets, startedBy, cancelledBy, undoneBy } = state;
  const names = sheets.flatMap(({ name, importer }) => [name, importer]);
  return folded([id, file.name, ...names, startedBy, cancelledBy, undoneBy].join('\n'));
}

/** A condition on `rowgate_imports`. */
export function listCondition(
  view: View,
  { search = '', statuses = [], fingerprint }: ListRequest,
): Sql {
  const conditions: Sql[] = [{ text: 'is_review = 0', parameters: [] }, viewCondition(view)];
  if (fingerprint !== undefined)
    conditions.push({ text: 'fingerprint = ?', parameters: [fingerprint] });
  if (statuses.length > 0) {
    conditions.push({
      text: `status IN (${statuses.map(() => '?').join(', ')})`,
      parameters: statuses,
    });
  }
  const words = folded(search).match(/\S+/g);
  if (words) {
    // Unlike LIKE, INSTR has no wildcards.
    const holdsAll = words.map(() => 'INSTR(search_text, ?) > 0').join(' AND ');
    conditions.push({
      text: `id IN (SELECT import_id FROM rowgate_plans WHERE ${holdsAll})`,
      parameters: words,
    });
  }
  return {
    text: conditions.map(({ text }) => text).join(' AND '),
    parameters: conditions.flatMap(({ parameters }) => parameters),
  };
}

/** Done here, since SQLite knows the case of ASCII letters only. */
function folded(text: string): string {
  return text.toWellFormed().toLowerCase().toUpperCase().normalize();
}
