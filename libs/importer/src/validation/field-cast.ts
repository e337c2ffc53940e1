import { FIXED_CONVENTIONS } from '#protocol';
import { limitsOfRules } from '#rules';
import { createCast, createReplacer, isRejection, limitsOf, type Cast } from '#values';
import type { Field } from '../importers/importer.js';
import type { BoundField } from './row-problems.js';

/** Values are mapped here rather than in the row, so that a failed row keeps the file's text. */
export function createFieldCast({ field, conventions, values = [], fixed }: BoundField): Cast {
  const cast = createCast(field.type, conventions);
  if (fixed !== undefined) {
    const value = cast(fixed);
    return () => value;
  }
  if (values.length === 0) return cast;
  const replace = createReplacer(values);
  return (cell) => cast(replace(cell));
}

/** Gives the complaint that every row would meet. */
export function findFixedProblem(field: Field, text: string): string | undefined {
  const { type, required, rules = [], property } = field;
  const value = createCast(type, FIXED_CONVENTIONS)(text);
  if (isRejection(value)) return value.complaint;
  if (value === null) return required ? 'is required' : undefined;
  // A column's limits bind a converted value only after its conversion.
  const limits = [...(property?.convert ? [] : limitsOf(type)), ...limitsOfRules(rules, type)];
  return limits.find(({ holds }) => !holds(value))?.complaint;
}
