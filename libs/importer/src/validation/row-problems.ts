import { problemOf, type Problem, type SourceRow } from '#protocol';
import {
  describeRejection,
  positionOf,
  writtenText,
  type Rejection,
  type ValueSource,
} from '#values';
import type { Field } from '../importers/importer.js';

/** A field, with where this sheet gets its value if it gives one. */
export interface BoundField {
  field: Field;
  source?: ValueSource;
}

/** Whether the sheet gives the field its values. */
export function isGiven(bound: BoundField | undefined): boolean {
  return bound?.source !== undefined;
}

export function givenText(bound: BoundField | undefined, { cells }: SourceRow): string {
  return writtenText(bound?.source, cells);
}

export function fieldProblem({ field, source }: BoundField, rejection: Rejection): Problem {
  return {
    ...problemOf(rejection.code, describeRejection(rejection, field.label)),
    field: field.name,
    column: positionOf(source),
  };
}

export function concerns(problems: readonly Problem[], { field }: BoundField): boolean {
  return problems.some((problem) => problem.field === field.name);
}

/** Puts in the importer's own message for a problem, where it has one. */
export function customised(
  problem: Problem,
  fields: readonly BoundField[],
  source: SourceRow,
): Problem {
  const bound = fields.find(({ field }) => field.name === problem.field);
  const template = bound?.field.messages?.[problem.code];
  if (template === undefined) return problem;
  return {
    ...problem,
    message: template.replaceAll('$value', () => givenText(bound, source)),
    i18n: undefined,
  };
}
