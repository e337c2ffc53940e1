import { scopeLines } from '../access/binding.js';
import type { View } from '../access/permissions.js';
import type { Sql } from '../database/session.js';

/** A condition on `rowgate_imports`: that the user sees each of an import's sheets. */
export function viewCondition({ scopes, retired, userKey }: View): Sql {
  const ways: Sql[] = [
    ...Array.from(scopes, ([importer, scope]) => {
      const lines = scopeLines(scope);
      const tests = ['importer = ?', ...lines.map(() => 'INSTR(scope, ?) > 0')];
      return { text: tests.join(' AND '), parameters: [importer, ...lines] };
    }),
    ...retired.map((importer) => ({ text: "importer = ? AND scope = ''", parameters: [importer] })),
  ];
  // A long chain of ORs would pass SQLite's limit on an expression's depth.
  const cases = ways.map(({ text }) => `WHEN ${text} THEN 1`).join(' ');
  const isSeen = ways.length > 0 ? `CASE ${cases} ELSE 0 END` : '0';
  const text = `NOT EXISTS (SELECT 1 FROM rowgate_sheets
    WHERE import_id = rowgate_imports.id AND ${isSeen} = 0)`;
  const parameters = ways.flatMap((way) => way.parameters);
  if (userKey === undefined) return { text, parameters };
  return { text: `${text} AND user_key = ?`, parameters: [...parameters, userKey] };
}
