import { normalizeName } from '#matching';
import {
  DECIMAL_MARKS,
  placeOf,
  RowgateError,
  type FieldInfo,
  type FixedValue,
  type SheetPlan,
} from '#protocol';
import { createCast, isNumberType } from '#values';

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

/** A fixed number has a decimal point, which whoever has a file with decimal commas may not expect. */
export function assertPlainNumbers(
  { fixed = [], columns, reading }: SheetPlan,
  fields: readonly FieldInfo[],
): void {
  const hasCommas =
    reading.delimiter === ';' || columns.some(({ conventions }) => conventions?.decimal === ',');
  for (const { field: name, value } of hasCommas ? fixed : []) {
    const type = fields.find((field) => field.name === name)?.type;
    if (!type || !isNumberType(type) || !value.includes(',')) continue;
    const [grouped, decimal] = DECIMAL_MARKS.map((mark) =>
      createCast({ kind: 'decimal' }, { decimal: mark })(value),
    );
    if (typeof grouped !== 'string' || typeof decimal !== 'string' || grouped === decimal) continue;
    throw new RowgateError(
      'ambiguous_values',
      `The fixed value ${value} for ${name} can be read in two ways. Write ${decimal} or ${grouped}.`,
    );
  }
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
