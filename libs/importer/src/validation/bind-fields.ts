import { placeOf, RowgateError, unmappedRequired, updatesRows, type SheetPlan } from '#protocol';
import type { Importer } from '../importers/importer.js';
import type { BoundField } from './row-problems.js';

/** Pairs an importer's fields with a sheet's columns, or refuses the plan. Each column gets one field. */
export function bindFields(
  importer: Importer,
  { columns, mode = 'create' }: SheetPlan,
): BoundField[] {
  const refuse = (message: string): RowgateError => new RowgateError('bad_mapping', message);
  const mapped = new Map<string, BoundField>();

  for (const [position, { field: name, header, conventions }] of columns.entries()) {
    if (name === undefined) continue;
    const field = importer.fields.find((each) => each.name === name);
    if (!field) {
      const names = importer.fields.map((each) => each.name).join(', ');
      throw refuse(`${importer.name} has no field "${name}". Its fields are: ${names}.`);
    }
    const place = placeOf(field);
    const earlier = columns[mapped.get(place)?.position ?? -1];
    if (earlier)
      throw refuse(
        `Both "${earlier.header}" and "${header}" fill ${place}. Leave one of them out.`,
      );
    mapped.set(place, { field, position, conventions });
  }

  // An update needs only the fields that it changes. A row that turns out to be new fails alone.
  const missing = updatesRows(mode)
    ? []
    : unmappedRequired(
        importer.fields,
        columns.map(({ field }) => field),
      );
  if (missing.length > 0) {
    const names = missing.map(({ name }) => name).join(', ');
    throw refuse(
      `${importer.name} needs a column for ${names}, and the file has none by that name.`,
    );
  }
  if (![...mapped.values()].some(({ field }) => field.column)) {
    throw refuse(`No column of the file is matched to a field of ${importer.name}.`);
  }
  return importer.fields
    .filter((field) => field.alternativeTo === undefined)
    .map((field) => mapped.get(field.name) ?? { field });
}
