import { problemOf, type FieldInfo, type Problem, type SheetPlan, type SourceRow } from '#protocol';
import { createFieldCheck } from '#rules';
import {
  describeRejection,
  findShapeProblem,
  isRejection,
  mappingOf,
  positionOf,
  REQUIRED,
} from '#values';

export type RowCheck = (row: SourceRow) => Problem[];

export function createRowCheck(plan: SheetPlan, fields: readonly FieldInfo[]): RowCheck {
  const { columns, mode = 'create' } = plan;
  // In the other modes a row may match a stored one, and only the server can tell.
  const isEveryRowNew = mode === 'create' || mode === 'replace';
  // The plan's fixed values have been checked once, for all rows.
  const checks = mappingOf({ columns }).flatMap(({ field: name, source }) => {
    const field = fields.find((each) => each.name === name);
    return field
      ? [{ field, column: positionOf(source), check: createFieldCheck(field, source) }]
      : [];
  });

  return (row) => {
    const shapeProblem = findShapeProblem(row, columns.length);
    if (shapeProblem) return [shapeProblem];

    const problems: Problem[] = [];
    for (const { field, column, check } of checks) {
      const value = check(row.cells);
      const result = value === null && field.required && isEveryRowNew ? REQUIRED : value;
      if (!isRejection(result)) continue;
      problems.push({
        ...problemOf(result.code, describeRejection(result, field.label)),
        field: field.name,
        column,
      });
    }
    return problems;
  };
}
