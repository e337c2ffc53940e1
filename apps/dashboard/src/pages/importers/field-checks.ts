import type { FieldInfo } from '#protocol';
import { findRuleProblem, limitsOfRules } from '#rules';
import { createCast, isRejection, limitsOf } from '#values';

export type Trial = { passes: true; stored: string | null } | { passes: false; problem: string };

/** What an import would make of this text, as far as can be told without the database. */
export function tryValue({ label, type, rules = [], required }: FieldInfo, text: string): Trial {
  const fail = (complaint: string): Trial => ({ passes: false, problem: `${label} ${complaint}.` });
  const value = createCast(type, { decimal: '.' })(text);
  if (isRejection(value)) return fail(value.complaint);
  if (value === null) return required ? fail('is required') : { passes: true, stored: null };
  const broken = [...limitsOf(type), ...limitsOfRules(rules, type)].find(
    ({ holds }) => !holds(value),
  );
  return broken ? fail(broken.complaint) : { passes: true, stored: value };
}

/** A template's example row must be one that can be imported. */
export function findExampleProblem(field: FieldInfo): string | undefined {
  const trial = field.example === undefined ? undefined : tryValue(field, field.example);
  return trial?.passes === false ? `The example would fail: ${trial.problem}` : undefined;
}

/** Why the field's settings can't be saved, if that is so. */
export function findFieldProblem(field: FieldInfo): string | undefined {
  const problems = field.rules?.map((rule) => findRuleProblem(rule, field.type));
  return problems?.find((problem) => problem !== undefined) ?? findExampleProblem(field);
}
