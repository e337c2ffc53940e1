import { RowgateError, type SheetPlan } from '#protocol';
import type { Importer } from '../importers/importer.js';
import type { BoundField } from './row-problems.js';

/** Pairs an importer's fields with a sheet's columns, or refuses the plan. */
export function bindFields(importer: Importer, { columns }: SheetPlan): BoundField[] {
  const refuse = (message: string): RowgateError => new RowgateError('bad_mapping', message);
  const positions = new Map<string, number>();

  for (const [position, { field, header }] of columns.entries()) {
    if (field === undefined) continue;
    if (!importer.fields.some(({ name }) => name === field)) {
      const names = importer.fields.map(({ name }) => name).join(', ');
      throw refuse(`${importer.name} has no field "${field}". Its fields are: ${names}.`);
    }
    const earlier = columns[positions.get(field) ?? -1];
    if (earlier) {
      throw refuse(
        `Both "${earlier.header}" and "${header}" fill ${field}. Leave one of them out.`,
      );
    }
    positions.set(field, position);
  }

  const missing = importer.fields.filter(({ name, required }) => required && !positions.has(name));
  if (missing.length > 0) {
    const names = missing.map(({ name }) => name).join(', ');
    throw refuse(
      `${importer.name} needs a column for ${names}, and the file has none by that name.`,
    );
  }
  if (!importer.fields.some(({ name, column }) => column && positions.has(name))) {
    throw refuse(`No column of the file is matched to a field of ${importer.name}.`);
  }
  return importer.fields.map((field) => {
    const position = positions.get(field.name);
    return { field, position, conventions: columns[position ?? -1]?.conventions };
  });
}
