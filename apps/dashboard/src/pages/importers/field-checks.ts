import { findSharedAliases } from '#matching';
import { render } from '#messages';
import { FIXED_CONVENTIONS, type FieldInfo } from '#protocol';
import { createCellCheck, findRuleProblems } from '#rules';
import { describeRejection, isRejection, REQUIRED } from '#values';
import { t } from '../../i18n/text.js';

export type Trial = { passes: true; stored: string | null } | { passes: false; problem: string };

/** What an import would make of this text, as far as can be told without the database. */
export function tryValue(field: FieldInfo, text: string): Trial {
  const value = createCellCheck(field, { conventions: FIXED_CONVENTIONS })(text);
  const result = value === null && field.required ? REQUIRED : value;
  if (!isRejection(result)) return { passes: true, stored: result };
  return { passes: false, problem: render(describeRejection(result, field.label)) };
}

/** A template's example row must be one that can be imported. */
export function findExampleProblem(field: FieldInfo): string | undefined {
  const trial = field.example === undefined ? undefined : tryValue(field, field.example);
  return trial?.passes === false
    ? t('fieldChecks.exampleWouldFail', { problem: trial.problem })
    : undefined;
}

export function findRequiredProblem({ automatic, required }: FieldInfo): string | undefined {
  return automatic && required ? t('fieldChecks.requiredAutomatic') : undefined;
}

/** By field name, what is wrong with its aliases. */
export function findAliasProblems(fields: readonly FieldInfo[]): Map<string, string> {
  const problems = new Map<string, string>();
  for (const [name, { alias, other }] of findSharedAliases(fields)) {
    const label = fields.find((field) => field.name === other)?.label ?? other;
    problems.set(name, t('fieldChecks.sharedAlias', { alias, label }));
  }
  return problems;
}

/** Why the field's settings can't be saved, if that is so. */
export function findFieldProblem(
  field: FieldInfo,
  aliasProblems: ReadonlyMap<string, string>,
): string | undefined {
  const problem = findRuleProblems(field.rules ?? [], field.type).find(Boolean);
  if (problem) return render(problem);
  return findRequiredProblem(field) ?? aliasProblems.get(field.name) ?? findExampleProblem(field);
}
