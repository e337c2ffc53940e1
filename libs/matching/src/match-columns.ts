import type { ColumnPlan, FieldInfo } from '#protocol';
import { proposeMatches } from './propose-matches.js';
import { assign } from './scoring/assign.js';
import { exactPairs } from './scoring/exact-pairs.js';

/** The sure matches, by the header alone. */
export function matchColumns(
  header: readonly string[],
  fields: readonly FieldInfo[],
): ColumnPlan[] {
  const matches = proposeMatches(
    header.map((text) => ({ header: text, cells: [] })),
    fields,
  );
  return header.map((text, position) => {
    const field = matches[position]?.sure?.field;
    return field === undefined ? { header: text } : { header: text, field };
  });
}

/** The one field that has this name, label or alias. It never guesses. */
export function findField(name: string, fields: readonly FieldInfo[]): string | undefined {
  return assign(1, fields, exactPairs([name], fields))[0]?.sure?.field;
}
