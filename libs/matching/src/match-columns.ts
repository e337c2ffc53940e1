import type { ColumnPlan, FieldInfo } from '#protocol';
import { normalizeName } from './names.js';

interface Comparison {
  namesOf: (field: FieldInfo) => string[];
  simplify: (name: string) => string;
}

/** From surest to least sure. A later one only sees what the earlier ones left. */
const COMPARISONS: Comparison[] = [
  { namesOf: (field) => [field.name], simplify: (name) => name.trim() },
  { namesOf: (field) => [field.name, field.label], simplify: normalizeName },
  { namesOf: (field) => field.aliases, simplify: normalizeName },
];

/** Pairs headers with fields one to one. Where two could be meant, it picks neither. */
export function matchColumns(
  header: readonly string[],
  fields: readonly FieldInfo[],
): ColumnPlan[] {
  const columns: ColumnPlan[] = header.map((text) => ({ header: text }));
  const settled = new Set<FieldInfo>();

  for (const { namesOf, simplify } of COMPARISONS) {
    const open = columns.filter((column) => column.field === undefined);
    const keys = open.map((column) => simplify(column.header));
    const claims = fields
      .filter((field) => !settled.has(field))
      .map((field) => {
        const names = new Set(namesOf(field).map(simplify));
        names.delete('');
        return { field, claimed: open.filter((_, index) => names.has(keys[index] ?? '')) };
      });

    for (const { field, claimed } of claims) {
      const [column] = claimed;
      if (!column) continue;
      settled.add(field);
      const rivals = claims.filter((claim) => claim.claimed.includes(column));
      if (claimed.length === 1 && rivals.length === 1) column.field = field.name;
    }
  }
  return withoutRivalAlternatives(columns, fields);
}

/** A file with both `category_id` and `category` can fill that column only once. The id is the surer. */
function withoutRivalAlternatives(
  columns: ColumnPlan[],
  fields: readonly FieldInfo[],
): ColumnPlan[] {
  const matched = fields.filter(({ name }) => columns.some(({ field }) => field === name));
  const placeOf = ({ name, alternativeTo }: FieldInfo): string => alternativeTo ?? name;
  const losers = matched.filter(
    (field) => matched.find((each) => placeOf(each) === placeOf(field)) !== field,
  );
  return columns.map((column) =>
    losers.some(({ name }) => name === column.field) ? { header: column.header } : column,
  );
}
