import type { Replacement, SavedMapping } from '#protocol';
import type { DistinctValues } from './distinct-values.js';
import type { ColumnChoices } from './sheet-choices.js';

interface ColumnFindings {
  /** Where the values were counted for a page to list, only those that it can show are mapped. */
  distinct?: DistinctValues;
  isFailedRows?: boolean;
}

/** A whole mapping, as a settings file gives it, stands alone. Single meanings go over the saved ones. */
export function valueMappingOf(
  { field, values: whole, mapped }: ColumnChoices,
  savedValues: SavedMapping['values'],
  { distinct, isFailedRows }: ColumnFindings,
): { values: Replacement[]; saved: Replacement[] } {
  const usable = (pairs: Replacement[]): Replacement[] =>
    isFailedRows ? withoutRemapping(pairs) : pairs;
  if (whole) return { values: usable(whole), saved: [] };

  const saved = usable(savedValues.find((each) => each.field === field)?.replacements ?? []);
  const listed = distinct && new Set(distinct.map(([text]) => text));
  const values = [...new Map([...saved, ...(mapped ?? [])])].filter(
    (pair): pair is Replacement => pair[1] !== undefined && (listed?.has(pair[0]) ?? true),
  );
  return { values, saved: values.filter(([from]) => !mapped?.has(from)) };
}

/** Failed rows hold their mapped values, which a mapping such as 1 to 2 and 2 to 3 would change again. */
function withoutRemapping(values: Replacement[]): Replacement[] {
  const results = new Set(values.map(([, to]) => to.trim()));
  return values.filter(([from]) => !results.has(from));
}
