import { NO_SAVED_MAPPING, placeOf, type FieldInfo } from '#protocol';
import {
  CHOSEN,
  LEFT_OUT_BEFORE,
  type ColumnMatch,
  type ColumnSample,
  type MatchContext,
} from './common/matches.js';
import { EXACT, type Pair } from './common/scores.js';
import { assign } from './scoring/assign.js';
import { exactPairs, recall } from './scoring/exact-pairs.js';
import { likelyPairs } from './scoring/likely-pairs.js';
import { withSafeNames } from './scoring/safe-name-pairs.js';

/**
 * Pairs columns with fields one to one: by what was confirmed before, then by exact names, then by
 * words and values. Where two could be meant, it offers both and picks neither.
 */
export function proposeMatches(
  columns: readonly ColumnSample[],
  fields: readonly FieldInfo[],
  { memory = NO_SAVED_MAPPING, subject = '', chosen = new Map(), keepsLeftOut }: MatchContext = {},
): ColumnMatch[] {
  const header = columns.map((column, position) => (chosen.has(position) ? '' : column.header));
  const { pairs: remembered, leftOut } = recall(header, fields, memory);
  const known = new Set(remembered.map(({ column }) => column));
  const named = withSafeNames(
    exactPairs(header, fields),
    columns.map((column) => column.header),
    fields,
    new Set([...chosen.keys(), ...known, ...leftOut]),
  ).filter(({ column }) => !known.has(column));
  const declined = keepsLeftOut ? named.filter(({ column }) => leftOut.has(column)) : [];
  const exact = named.filter((pair) => !declined.includes(pair));

  const certain = [...chosenPairs(chosen, fields), ...remembered, ...preferIds(exact, fields)];
  const decided = new Set([...chosen.keys(), ...leftOut, ...certain.map(({ column }) => column)]);
  const likely = decided.size < header.length ? likelyPairs(columns, fields, subject, decided) : [];
  const matches = assign(header.length, fields, [...certain, ...likely]);
  for (const { column, field } of declined)
    matches[column]?.offers.push({ field: fields[field]?.name ?? '', reason: LEFT_OUT_BEFORE });
  return matches;
}

function chosenPairs(
  chosen: ReadonlyMap<number, string | null>,
  fields: readonly FieldInfo[],
): Pair[] {
  return [...chosen].flatMap(([column, name]) => {
    const field = fields.findIndex((each) => each.name === name);
    return field === -1
      ? []
      : { column, field, score: EXACT.chosen, reason: CHOSEN, isObvious: true };
  });
}

/** Where a file names a row of another table both by its id and by its name, the id is the surer. */
function preferIds(exact: Pair[], fields: readonly FieldInfo[]): Pair[] {
  const named = new Set(exact.map(({ field }) => fields[field]?.name));
  return exact.map((pair) => {
    const field = fields[pair.field];
    const yields = field?.alternativeTo !== undefined && named.has(placeOf(field));
    return yields ? { ...pair, score: EXACT.alias - 0.5 } : pair;
  });
}
