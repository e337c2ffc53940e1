import type { DtoRow } from '../importers/dto/dto-row.js';
import { createToProperty } from '../importers/dto/property-values.js';
import type { Importer } from '../importers/importer.js';

/** The scope's values for the DTO's own properties. One that a conversion stands before has none. */
export function scopedProperties({ scope, scopedFields = [] }: Importer): DtoRow {
  const entries = scopedFields.map(({ name, type, column, lookup, property }) => {
    const value = scope.find((each) => each.column.name === column?.name)?.value;
    if (value === undefined || !property || property.convert || lookup) return [name, undefined];
    const result = createToProperty(property.type, type)(value);
    return [name, 'value' in result ? result.value : undefined];
  });
  return Object.fromEntries(entries) as DtoRow;
}
