import type { ColumnPlan, FieldInfo, FixedValue, SheetPlan, WriteOptions } from '#protocol';
import type { Connection } from '../connection/connection.js';
import { applyFixedValues } from './fixed-values.js';
import { mapSheet, type Mapping } from './map-sheet.js';
import type { OpenSheet } from './open-sheets.js';
import { settleColumns, type SettledColumn } from './settle-columns.js';
import type { SheetSurvey } from './survey.js';

export interface SurveyedSheet extends OpenSheet {
  survey: SheetSurvey;
}

/** Where a sheet's columns go. */
export interface Target {
  importer: string;
  columns: ColumnPlan[];
  fields: Pick<FieldInfo, 'name' | 'type'>[];
  fixed?: FixedValue[];
}

export interface MappedTarget extends Target, Mapping {
  fields: FieldInfo[];
  /** Those that no fixed value fills. */
  free: FieldInfo[];
}

export async function findTarget(
  connection: Pick<Connection, 'request'>,
  importer: string,
  sheet: OpenSheet,
): Promise<MappedTarget> {
  const [{ fields } = { fields: [] }] = await connection.request('importers', { name: importer });
  const { fixed, fields: free } = applyFixedValues(sheet, fields);
  return { ...(await mapSheet(connection, importer, sheet, free)), importer, fields, free, fixed };
}

/** The plan must not be started while any of the settled columns has a doubt. */
export function planSheet(
  { sheet, settings, survey, reading }: SurveyedSheet,
  { importer, columns, fields, fixed }: Target,
  { mode = settings.mode, key = settings.key, blank = settings.blank }: WriteOptions,
): { plan: SheetPlan; settled: SettledColumn[] } {
  const settled = settleColumns({ columns, survey, reading }, fields);
  const plan = {
    name: sheet.name,
    importer,
    mode,
    key,
    blank,
    columns: settled.map((column) => column.plan),
    fixed,
    reading,
    expectedRows: survey.rows,
  };
  return { plan, settled };
}
