import type { Queries } from '../queries.js';

const CHECKS = `SELECT CONSTRAINT_NAME AS name, CHECK_CLAUSE AS clause
  FROM information_schema.TABLE_CONSTRAINTS
  JOIN information_schema.CHECK_CONSTRAINTS USING (CONSTRAINT_SCHEMA, CONSTRAINT_NAME)
  WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = ? AND CONSTRAINT_TYPE = 'CHECK'`;

interface CheckRow {
  name: string;
  clause: string;
}

/** In MySQL no two tables may have a check of one name, so a copy's are numbered instead. */
export async function findRenamedChecks(
  session: Queries,
  table: string,
  copy: string,
): Promise<Map<string, string>> {
  const originals = await session.select<CheckRow>(CHECKS, [table]);
  const namesByClause = new Map(originals.map(({ name, clause }) => [clause, name]));
  const copies = await session.select<CheckRow>(CHECKS, [copy]);
  return new Map(copies.map(({ name, clause }) => [name, namesByClause.get(clause) ?? name]));
}
