import type { Queries } from '../queries.js';
import { quote } from './sqlite-snapshots.js';

const COMMENT = /'(?:[^']|'')*'|"(?:[^"]|"")*"|`[^`]*`|\[[^\]]*\]|(--[^\n]*|\/\*[\s\S]*?\*\/)/g;
const QUOTED = String.raw`'(?:[^']|'')*'|"(?:[^"]|"")*"|\x60(?:[^\x60]|\x60\x60)*\x60|\[[^\]]*\]`;
const NAME = String.raw`(?:${QUOTED}|[\p{L}\p{N}_$]+)`;
const NAMES = String.raw`\(\s*${NAME}(?:\s*,\s*${NAME})*\s*\)`;
const ACTION = String.raw`ON\s+(?:DELETE|UPDATE)\s+(?:SET\s+\w+|NO\s+ACTION|\w+)`;
const TIMING = String.raw`(?:NOT\s+)?DEFERRABLE(?:\s+INITIALLY\s+\w+)?`;
const LABEL = String.raw`(?:\bCONSTRAINT\s*${NAME}\s*)?`;

/** Matches quoted text too, so that nothing inside it is taken for a clause. */
const FOREIGN_KEY = new RegExp(
  String.raw`((?:,?\s*${LABEL}\bFOREIGN\s+KEY\s*${NAMES}\s*|${LABEL})\bREFERENCES\b\s*${NAME}` +
    String.raw`(?:\s*${NAMES})?(?:\s*(?:${ACTION}|MATCH\s+\w+|${TIMING}))*)|${QUOTED}`,
  'giu',
);
const TABLE_HEAD = new RegExp(String.raw`^CREATE\s+TABLE\s*${NAME}`, 'iu');
const INDEX_HEAD = new RegExp(
  String.raw`^CREATE\s+(UNIQUE\s+)?INDEX\s*${NAME}\s*ON\s*${NAME}`,
  'iu',
);
const QUALIFIER = new RegExp(String.raw`(${NAME})\s*\.|${QUOTED}`, 'giu');

/** SQLite has no CREATE TABLE LIKE, so the table's own statements are rewritten. */
export async function createSqliteScratchTable(
  session: Queries,
  table: string,
  scratch: string,
): Promise<void> {
  const statements = await session.select<{ sql: string }>(
    `SELECT sql FROM sqlite_master WHERE tbl_name = ? AND type IN ('table', 'index') AND sql IS NOT NULL
     ORDER BY type = 'index'`,
    [table],
  );
  for (const [index, { sql }] of statements.entries()) {
    const rewritten = sql
      .replace(COMMENT, (text, comment?: string) => (comment === undefined ? text : ' '))
      .replace(FOREIGN_KEY, (text, clause?: string) => (clause === undefined ? text : ' '))
      .replace(QUALIFIER, (text, name?: string) =>
        unquoted(name) === table.toLowerCase() ? '' : text,
      )
      .replace(TABLE_HEAD, `CREATE TABLE ${quote(scratch)}`)
      .replace(INDEX_HEAD, `CREATE $1INDEX ${quote(`${scratch}_${index}`)} ON ${quote(scratch)}`);
    await session.execute(rewritten);
  }
}

function unquoted(name = ''): string {
  return name.replace(/^["'`[](.*).$/s, '$1').toLowerCase();
}
