import { render } from '#messages';
import { FIXED_CONVENTIONS, type FieldInfo } from '#protocol';
import { createCellCheck, findRuleProblem } from '#rules';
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

/** Why the field's settings can't be saved, if that is so. */
export function findFieldProblem(field: FieldInfo): string | undefined {
  const problems = field.rules?.map((rule) => findRuleProblem(rule, field.type));
  const problem = problems?.find((each) => each !== undefined);
  return problem ? render(problem) : findExampleProblem(field);
}
