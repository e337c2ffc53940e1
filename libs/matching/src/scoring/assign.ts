import { placeOf, type FieldInfo } from '#protocol';
import type { Candidate, ColumnMatch } from '../common/matches.js';
import { EXACT, MARGIN, SURE, type Pair } from '../common/scores.js';

const MOST_OFFERS = 3;

/**
 * Pairs columns with fields one to one, the surest first. It does not look for the best total,
 * which would push a column into its second-best field so as to fill one more.
 */
export function assign(
  width: number,
  fields: readonly FieldInfo[],
  pairs: readonly Pair[],
): ColumnMatch[] {
  const places = fields.map(placeOf);
  const ranked = pairs.toSorted((a, b) => b.score - a.score || a.field - b.field);
  const byColumn = groupBy(ranked, ({ column }) => column);
  const byPlace = groupBy(ranked, ({ field }) => places[field]);
  const winners = new Map<number, Pair>();
  const filled = new Set<string | undefined>();
  /** A tie for a field is not settled by a worse column. */
  const disputed = new Set<string | undefined>();

  for (const pair of ranked) {
    if (pair.score < SURE) break;
    const place = places[pair.field];
    if (winners.has(pair.column) || filled.has(place) || disputed.has(place)) continue;

    const isClose = (other: Pair): boolean =>
      other !== pair && other.score > pair.score - MARGIN && other.score >= SURE;
    // A header that is exactly two fields' name takes the free one. A guess doesn't move on.
    const isOpen = ({ field }: Pair): boolean =>
      pair.score < EXACT.alias || !filled.has(places[field]);
    const hasRivalField = (byColumn.get(pair.column) ?? []).some(
      (other) => isClose(other) && places[other.field] !== place && isOpen(other),
    );
    // A file with both `category_id` and `category` fills that column once. The id is the surer.
    const hasRivalColumn = (byPlace.get(place) ?? []).some(
      (other) => isClose(other) && other.field === pair.field && !winners.has(other.column),
    );
    if (hasRivalColumn) disputed.add(place);
    if (hasRivalColumn || hasRivalField) continue;
    winners.set(pair.column, pair);
    filled.add(place);
  }

  const candidateOf = ({ field, reason, isObvious }: Pair): Candidate => ({
    field: fields[field]?.name ?? '',
    reason,
    isObvious,
  });
  return Array.from({ length: width }, (_, column) => {
    const winner = winners.get(column);
    const offers = (byColumn.get(column) ?? [])
      .filter(({ field }) => !filled.has(places[field]))
      .slice(0, MOST_OFFERS)
      .map(candidateOf);
    return winner ? { sure: candidateOf(winner), offers } : { offers };
  });
}

function groupBy<Key>(pairs: readonly Pair[], keyOf: (pair: Pair) => Key): Map<Key, Pair[]> {
  const groups = new Map<Key, Pair[]>();
  for (const pair of pairs) {
    const group = groups.get(keyOf(pair)) ?? [];
    group.push(pair);
    groups.set(keyOf(pair), group);
  }
  return groups;
}
