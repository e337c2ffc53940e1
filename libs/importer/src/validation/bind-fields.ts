import { list, msg, type Message } from '#messages';
import {
  givenFields,
  KeyedError,
  placeOf,
  unmappedRequired,
  updatesRows,
  type RowgateError,
  type SheetPlan,
} from '#protocol';
import { limitsOfRules } from '#rules';
import {
  createFieldReader,
  describeRejection,
  isRejection,
  limitsOf,
  mappingOf,
  REQUIRED,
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
    const names = list(missing.map(({ name }) => name));
    throw refuse(msg('mapping.missingColumns', { importer: importer.name, names }));
  }
  if (![...given.values()].some(({ field, source }) => field.column && source.kind === 'column')) {
    throw refuse(msg('mapping.noColumns', { importer: importer.name }));
  }
  return importer.fields
    .filter((field) => field.alternativeTo === undefined)
    .map((field) => given.get(field.name) ?? { field });
}

/** By the place that each fills, which only one may. */
function bindGiven(importer: Importer, plan: SheetPlan): Map<string, Required<BoundField>> {
  const given = new Map<string, Required<BoundField>>();
  const describe = (source: ValueSource): Message =>
    source.kind === 'column'
      ? msg('source.column', { header: plan.columns[source.position]?.header ?? '' })
      : msg('source.fixed', { value: source.value });

  for (const { field: name, source } of mappingOf(plan)) {
    const field = fieldNamed(importer, name);
    const place = placeOf(field);
    const earlier = given.get(place);
    if (earlier)
      throw refuse(
        msg('mapping.twice', { first: describe(earlier.source), second: describe(source), place }),
      );
    given.set(place, { field, source });
    if (source.kind !== 'fixed') continue;
    const rejection = findFixedProblem(field, source);
    if (rejection)
      throw refuse(
        msg('mapping.badFixed', {
          value: source.value,
          problem: describeRejection(rejection, field.label),
        }),
      );
  }
  return given;
}

/** What every row would be refused for. */
function findFixedProblem(field: Field, source: ValueSource): Rejection | undefined {
  const { type, required, rules = [], property } = field;
  const value = createFieldReader(type, source)([]);
  if (isRejection(value)) return value;
  if (value === null) return required ? REQUIRED : undefined;
  // A column's limits bind a converted value only after its conversion.
  const limits = [
    ...(property?.convert || property?.transform ? [] : limitsOf(type)),
    ...limitsOfRules(rules, type),
  ];
  return limits.find(({ holds }) => !holds(value));
}

function refuse(message: Message): RowgateError {
  return new KeyedError('bad_mapping', message);
}
