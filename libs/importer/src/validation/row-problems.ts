import {
  cellText,
  type Conventions,
  type Problem,
  type Replacement,
  type SourceRow,
} from '#protocol';
import type { Rejection } from '#values';
import type { Field } from '../importers/importer.js';

/** A field, with the place of its cell in this sheet's rows if the sheet has one. */
export interface BoundField {
  field: Field;
  position?: number;
  conventions?: Conventions;
  values?: Replacement[];
  /** The text that every row has for it, in place of a cell. */
  fixed?: string;
}

/** Whether the sheet gives the field its values, by a column or a fixed value. */
export function isGiven(bound: BoundField | undefined): boolean {
  return bound?.position !== undefined || bound?.fixed !== undefined;
}

export function givenText(bound: BoundField | undefined, { cells }: SourceRow): string {
  return (bound?.fixed ?? cellText(cells[bound?.position ?? -1])).trim();
}

export function fieldProblem(
  { field, position }: BoundField,
  { code, complaint }: Rejection,
): Problem {
  return { code, message: `${field.label} ${complaint}.`, field: field.name, column: position };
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
  return { ...problem, message: template.replaceAll('$value', () => givenText(bound, source)) };
}
