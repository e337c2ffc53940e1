import {
  givenFields,
  placeOf,
  RowgateError,
  unmappedRequired,
  updatesRows,
  type SheetPlan,
} from '#protocol';
import { limitsOfRules } from '#rules';
import {
  createFieldReader,
  isRejection,
  limitsOf,
  mappingOf,
  reject,
  type Rejection,
  type ValueSource,
} from '#values';
import { fieldNamed, type Field, type Importer } from '../importers/importer.js';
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
  if (![...given.values()].some(({ field, source }) => field.column && source?.kind === 'column')) {
    throw refuse(`No column of the file is matched to a field of ${importer.name}.`);
  }
  return importer.fields
    .filter((field) => field.alternativeTo === undefined)
    .map((field) => given.get(field.name) ?? { field });
}

/** By the place that each fills, which only one may. */
function bindGiven(importer: Importer, plan: SheetPlan): Map<string, Required<BoundField>> {
  const given = new Map<string, Required<BoundField>>();
  const describe = (source: ValueSource): string =>
    source.kind === 'column'
      ? `"${plan.columns[source.position]?.header ?? ''}"`
      : `the fixed value "${source.value}"`;

  for (const { field: name, source } of mappingOf(plan)) {
    const field = fieldNamed(importer, name);
    const place = placeOf(field);
    const earlier = given.get(place);
    if (earlier)
      throw refuse(
        `Both ${describe(earlier.source)} and ${describe(source)} fill ${place}. Leave one of them out.`,
      );
    given.set(place, { field, source });
    if (source.kind !== 'fixed') continue;
    const rejection = findFixedProblem(field, source);
    if (rejection)
      throw refuse(
        `The fixed value "${source.value}" can't be used: ${field.label} ${rejection.complaint}.`,
      );
  }
  return given;
}

/** What every row would be refused for. */
function findFixedProblem(field: Field, source: ValueSource): Rejection | undefined {
  const { type, required, rules = [], property } = field;
  const value = createFieldReader(type, source)([]);
  if (isRejection(value)) return value;
  if (value === null) return required ? reject('required', 'is required') : undefined;
  // A column's limits bind a converted value only after its conversion.
  const limits = [...(property?.convert ? [] : limitsOf(type)), ...limitsOfRules(rules, type)];
  return limits.find(({ holds }) => !holds(value));
}

function refuse(message: string): RowgateError {
  return new RowgateError('bad_mapping', message);
}
