import { proposeColumnTypes, type OpenSheet, type SheetSurvey } from '#client';
import { safeColumnNames } from '#matching';
import type { ColumnPlan, NewTable } from '#protocol';
import { UsageError } from '../common/exit-codes.js';

export interface TableProposal {
  table: NewTable;
  columns: ColumnPlan[];
}

/** Here `--map` names a new column. One with neither a header nor a value is left out. */
export function proposeTable(
  name: string,
  sheet: OpenSheet,
  survey: SheetSurvey,
  key: readonly string[],
): TableProposal {
  const { choices, reading, fixed } = sheet;
  if (fixed.length > 0)
    throw new UsageError(
      'A new table has only the columns of its file, so it takes no fixed values.',
    );
  const names = safeColumnNames(sheet.table.header);
  const columns = sheet.columns.map((column, position): ColumnPlan => {
    const isEmpty = column.header === '' && survey.columns[position]?.filled === 0;
    const proposed = isEmpty ? undefined : names[position];
    return {
      ...column,
      field: choices.has(position) ? (choices.get(position) ?? undefined) : proposed,
    };
  });

  const types = proposeColumnTypes({ columns, survey, reading });
  const newColumns = types.flatMap((type, position) => {
    const field = columns[position]?.field;
    return field === undefined ? [] : [{ name: field, type }];
  });
  const keyNames = key.map((part) => columns.find(({ header }) => header === part)?.field ?? part);
  return { table: { name, columns: newColumns, key: keyNames }, columns };
}
