import type { ImportState, ListRequest } from '#protocol';
import { scopeLines, type View } from './authority.js';
import { holdsText, type Condition } from './own-table.js';

/** All that a search looks into. */
export function searchTextOf(state: ImportState): string {
  const { id, file, sheets, startedBy, cancelledBy, undoneBy } = state;
  const names = sheets.flatMap(({ name, importer, importerLabel }) => [
    name,
    importer,
    importerLabel,
  ]);
  return folded([id, file.name, ...names, startedBy, cancelledBy, undoneBy].join('\n'));
}

/** Conditions on `rowgate_imports`. */
export function listConditions(
  view: View,
  { search = '', statuses = [], fingerprint }: ListRequest,
): Condition[] {
  const conditions: Condition[] = [() => 'is_review = 0', seesEverySheet(view)];
  const { userKey } = view;
  if (userKey !== undefined) conditions.push((bind) => `user_key = ${bind(userKey)}`);
  if (fingerprint !== undefined) conditions.push((bind) => `fingerprint = ${bind(fingerprint)}`);
  if (statuses.length > 0) conditions.push((bind) => `status IN ${bind(statuses)}`);
  const words = folded(search).match(/\S+/g);
  if (words) {
    conditions.push((bind) => {
      const holdsAll = words.map((word) => holdsText('search_text', bind(word))).join(' AND ');
      return `id IN (SELECT import_id FROM rowgate_plans WHERE ${holdsAll})`;
    });
  }
  return conditions;
}

/** `Permissions.sees` asks the same of one import. */
function seesEverySheet({ scopes, retired }: View): Condition {
  return (bind) => {
    const inScope = Array.from(scopes, ([importer, scope]) => {
      const lines = scopeLines(scope).map((line) => holdsText('scope', bind(line)));
      return [`importer = ${bind(importer)}`, ...lines].join(' AND ');
    });
    const unscoped = retired.map((importer) => `importer = ${bind(importer)} AND scope = ''`);
    // A long chain of ORs would pass SQLite's limit on an expression's depth.
    const cases = [...inScope, ...unscoped].map((way) => `WHEN ${way} THEN 1`);
    const isSeen = cases.length > 0 ? `CASE ${cases.join(' ')} ELSE 0 END` : '0';
    return `NOT EXISTS (SELECT 1 FROM rowgate_sheets
      WHERE import_id = rowgate_imports.id AND ${isSeen} = 0)`;
  };
}

/** Done here, since SQLite knows the case of ASCII letters only. */
function folded(text: string): string {
  return text.toWellFormed().toLowerCase().toUpperCase().normalize();
}
