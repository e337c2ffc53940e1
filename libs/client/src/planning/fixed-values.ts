import { normalizeName } from '#matching';
import { freeFields, placeOf, RowgateError, type FieldInfo, type FixedValue } from '#protocol';

/** Gives a sheet's fixed values by their fields' names, and the fields that are left for its columns. */
export function applyFixedValues(
  sheet: { fixed: readonly FixedValue[] },
  fields: readonly FieldInfo[],
): { fixed?: FixedValue[]; fields: FieldInfo[] } {
  if (sheet.fixed.length === 0) return { fields: [...fields] };
  const byPlace = new Map<string, FixedValue>();
  for (const { field: name, value } of sheet.fixed) {
    const field = findField(name, fields);
    byPlace.set(placeOf(field), { field: field.name, value });
  }
  const fixed = [...byPlace.values()];
  return {
    fixed,
    fields: freeFields(
      fields,
      fixed.map(({ field }) => field),
    ),
  };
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
