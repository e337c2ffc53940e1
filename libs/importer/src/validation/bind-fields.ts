import {
  FIXED_CONVENTIONS,
  givenFields,
  placeOf,
  RowgateError,
  unmappedRequired,
  updatesRows,
  type SheetPlan,
} from '#protocol';
import { fieldNamed, type Importer } from '../importers/importer.js';
import { findFixedProblem } from './field-cast.js';
import type { BoundField } from './row-problems.js';

/** Pairs an importer's fields with a sheet's columns and fixed values, or refuses the plan. */
export function bindFields(importer: Importer, plan: SheetPlan): BoundField[] {
  const given = bindGiven(importer, plan);

  // An update needs only the fields that it changes. A row that turns out to be new fails alone.
  const missing = updatesRows(plan.mode ?? 'create')
    ? []
    : unmappedRequired(importer.fields, givenFields(plan));
  if (missing.length > 0) {
    const names = missing.map(({ name }) => name).join(', ');
    throw refuse(
      `${importer.name} needs a column for ${names}, and the file has none by that name.`,
    );
  }
  if (![...given.values()].some(({ field, position }) => field.column && position !== undefined)) {
    throw refuse(`No column of the file is matched to a field of ${importer.name}.`);
  }
  return importer.fields
    .filter((field) => field.alternativeTo === undefined)
    .map((field) => given.get(field.name) ?? { field });
}

/** By the place that each fills, which only one may. */
function bindGiven(
  importer: Importer,
  { columns, fixed = [] }: SheetPlan,
): Map<string, BoundField> {
  const given = new Map<string, BoundField>();
  const describe = (bound: BoundField): string =>
    bound.fixed === undefined
      ? `"${columns[bound.position ?? -1]?.header ?? ''}"`
      : `the fixed value "${bound.fixed}"`;
  const add = (bound: BoundField): void => {
    const place = placeOf(bound.field);
    const earlier = given.get(place);
    if (earlier) {
      const both = `${describe(earlier)} and ${describe(bound)}`;
      throw refuse(`Both ${both} fill ${place}. Leave one of them out.`);
    }
    given.set(place, bound);
  };

  for (const [position, { field, conventions, values }] of columns.entries()) {
    if (field !== undefined)
      add({ field: fieldNamed(importer, field), position, conventions, values });
  }
  for (const { field: name, value } of fixed) {
    const field = fieldNamed(importer, name);
    add({ field, fixed: value, conventions: FIXED_CONVENTIONS });
    const complaint = findFixedProblem(field, value);
    if (complaint !== undefined)
      throw refuse(`The fixed value "${value}" can't be used: ${field.label} ${complaint}.`);
  }
  return given;
}

function refuse(message: string): RowgateError {
  return new RowgateError('bad_mapping', message);
}
