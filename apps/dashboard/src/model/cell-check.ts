import type { Cell, ColumnPlan, FieldInfo, Problem, SheetPlan, SourceRow } from '#protocol';
import { limitsOfRules } from '#rules';
import {
  createCast,
  createReplacer,
  findShapeProblem,
  isRejection,
  limitsOf,
  reject,
  type Cast,
} from '#values';

export type RowCheck = (row: SourceRow) => Problem[];

const REQUIRED = reject('required', 'is required');

/** Reads a cell as the server would, as far as that takes no database and no code. */
export function createCellCheck(
  { type, rules = [] }: FieldInfo,
  { conventions, values }: Pick<ColumnPlan, 'conventions' | 'values'> = {},
): Cast {
  const cast = createCast(type, conventions);
  const replace = values?.length ? createReplacer(values) : (cell: Cell): Cell => cell;
  const limits = [...limitsOfRules(rules, type), ...limitsOf(type)];
  return (cell) => {
    const value = cast(replace(cell));
    if (value === null || isRejection(value)) return value;
    return limits.find((limit) => !limit.holds(value)) ?? value;
  };
}

export function createRowCheck(plan: SheetPlan, fields: readonly FieldInfo[]): RowCheck {
  const { columns, mode = 'create' } = plan;
  // In the other modes a row may match a stored one, and only the server can tell.
  const isEveryRowNew = mode === 'create' || mode === 'replace';
  const checks = columns.flatMap((columnPlan, column) => {
    const field = fields.find(({ name }) => name === columnPlan.field);
    return field ? [{ field, column, check: createCellCheck(field, columnPlan) }] : [];
  });

  return (row) => {
    const shapeProblem = findShapeProblem(row, columns.length);
    if (shapeProblem) return [shapeProblem];

    const problems: Problem[] = [];
    for (const { field, column, check } of checks) {
      const value = check(row.cells[column] ?? '');
      const result = value === null && field.required && isEveryRowNew ? REQUIRED : value;
      if (!isRejection(result)) continue;
      const message = `${field.label} ${result.complaint}.`;
      problems.push({ code: result.code, message, field: field.name, column });
    }
    return problems;
  };
}
