import type { DistinctValues } from '#client';
import { choicesOf, type FieldInfo } from '#protocol';
import { createCellCheck } from '#rules';
import { isRejection } from '#values';

/** The values to choose from, where they are known without asking the server. */
export function optionsOf(field: FieldInfo): string[] | undefined {
  return field.type.kind === 'boolean' ? ['yes', 'no'] : choicesOf(field);
}

/** The values that are none of a field's options. */
export function unknownValues(field: FieldInfo, distinct: DistinctValues): string[] {
  const check = createCellCheck(field);
  return distinct.map(([text]) => text).filter((text) => isRejection(check(text)));
}
