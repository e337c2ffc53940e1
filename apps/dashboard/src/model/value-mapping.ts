import { withoutRemapping, type DistinctValues } from '#client';
import { choicesOf, type FieldInfo, type Replacement, type SavedMapping } from '#protocol';
import { isRejection } from '#values';
import { createCellCheck } from './cell-check.js';
import type { ColumnDraft } from './draft-state.js';

/** The values to choose from, where they are known without asking the server. */
export function optionsOf(field: FieldInfo): string[] | undefined {
  return field.type.kind === 'boolean' ? ['yes', 'no'] : choicesOf(field);
}

/** The values that are none of a field's options. */
export function unknownValues(field: FieldInfo, distinct: DistinctValues): string[] {
  const check = createCellCheck(field);
  return distinct.map(([text]) => text).filter((text) => isRejection(check(text)));
}

/**
 * The person's own mappings, then the remembered ones. Only those that the page shows apply: their
 * value must be in the file, and for a field with options it must still be unknown.
 */
export function valueMappingOf(
  column: ColumnDraft,
  field: FieldInfo,
  memory: SavedMapping,
  distinct: DistinctValues,
): Replacement[] {
  const hasOptions = optionsOf(field) !== undefined;
  if (!hasOptions && !field.relation) return [];

  const check = createCellCheck(field);
  const remembered = memory.values.find((each) => each.field === field.name)?.replacements ?? [];
  const targets = new Map([
    ...remembered.filter(([, to]) => !isRejection(check(to))),
    ...(column.mapped ?? []),
  ]);
  const sources = hasOptions ? unknownValues(field, distinct) : distinct.map(([text]) => text);
  return sources.flatMap((from): Replacement[] => {
    const to = targets.get(from);
    return to === undefined ? [] : [[from, to]];
  });
}

/** Failed rows hold values that were mapped once already. */
export function memoryForFailedRows(memory: SavedMapping): SavedMapping {
  const values = memory.values.map((each) => ({
    ...each,
    replacements: withoutRemapping(each.replacements),
  }));
  return { ...memory, values };
}
