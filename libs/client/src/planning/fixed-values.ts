import { normalizeName } from '#matching';
import { placeOf, RowgateError, type FieldInfo, type FixedValue } from '#protocol';

/** Gives fixed values by their fields' names. Of two for one column, the later holds. */
export function resolveFixedValues(
  written: readonly FixedValue[],
  fields: readonly FieldInfo[],
): FixedValue[] {
  const byPlace = new Map<string, FixedValue>();
  for (const { field: name, value } of written) {
    const field = findField(name, fields);
    byPlace.set(placeOf(field), { field: field.name, value });
  }
  return [...byPlace.values()];
}

function findField(name: string, fields: readonly FieldInfo[]): FieldInfo {
  const exact = fields.find((field) => field.name === name);
  if (exact) return exact;
  const [field, rival] = fields.filter((each) =>
    [each.name, each.label].map(normalizeName).includes(normalizeName(name)),
  );
  if (field && !rival) return field;
  const names = fields.map((each) => each.name).join(', ');
  throw new RowgateError(
    'bad_mapping',
    `There is no field "${name}" to set. The fields are: ${names}.`,
  );
}
