import { render } from '#messages';
import { freeFields, type FieldInfo, type FixedValue } from '#protocol';
import { createFieldCheck } from '#rules';
import { describeRejection, isRejection } from '#values';
import type { SheetDraft } from './draft-state.js';

/** The fixed values that have been typed, for fields that no column has taken since. */
export function fixedValuesOf({ target, columns, fixed }: SheetDraft): FixedValue[] {
  if (target.kind !== 'importer') return [];
  const free = freeFields(
    target.importer.fields,
    columns.map(({ field }) => field),
  );
  return fixed.filter(
    ({ field, value }) => value.trim() !== '' && free.some(({ name }) => name === field),
  );
}

export function findFixedProblem(field: FieldInfo, value: string): string | undefined {
  if (value.trim() === '') return undefined;
  const result = createFieldCheck(field, { kind: 'fixed', value })([]);
  return isRejection(result) ? render(describeRejection(result, field.label)) : undefined;
}
