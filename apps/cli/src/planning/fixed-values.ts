import { normalizeName } from '#matching';
import { freeFields, placeOf, RowgateError, type FieldInfo, type FixedValue } from '#protocol';
import { UsageError } from '../exit-codes.js';

/** The settings file's fixed values, then those of `--set`. A flag wins over the file. */
export function chosenFixedValues(
  saved: Record<string, string> = {},
  flags: readonly string[] = [],
): FixedValue[] {
  return [...Object.entries(saved), ...flags.map(splitSetChoice)].map(([field, value]) => ({
    field,
    value,
  }));
}

export function splitSetChoice(choice: string): [field: string, value: string] {
  // The value may hold an equals sign itself.
  const equals = choice.indexOf('=');
  if (equals < 1) throw new UsageError(`--set needs FIELD=VALUE, not "${choice}".`);
  return [choice.slice(0, equals).trim(), choice.slice(equals + 1)];
}

/**
 * Gives a sheet's fixed values by their fields' names, and the fields that are left for its columns.
 * A table that is yet to be made has no `fields`.
 */
export function applyFixedValues(
  sheet: { fixed: readonly FixedValue[] },
  fields: readonly FieldInfo[] | undefined,
): { fixed?: FixedValue[]; fields: FieldInfo[] } {
  if (sheet.fixed.length === 0) return { fields: [...(fields ?? [])] };
  if (!fields)
    throw new UsageError(
      'A new table has only the columns of its file, so it takes no fixed values.',
    );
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
