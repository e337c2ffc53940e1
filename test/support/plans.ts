import { runImport, type Connection } from '#client';
import type { ImportPlan, SheetPlan } from '#protocol';
import { allFailures, csvJob, type JobOptions } from './rowgate.js';

export interface PlanOptions extends JobOptions {
  sheet?: Partial<SheetPlan>;
  plan?: Partial<ImportPlan>;
  /** Changes to the matched columns, by header. */
  columns?: Record<string, Partial<SheetPlan['columns'][number]>>;
  fileName?: string;
  id?: string;
}

/** Like `csvJob`, with any part of the plan set by hand. */
export async function plannedJob(connection: Connection, text: string, options: PlanOptions = {}) {
  const job = await csvJob(connection, text, options);
  const [sheet] = job.plan.sheets;
  const columns = sheet.columns.map((column) => ({
    ...column,
    ...options.columns?.[column.header],
  }));
  return {
    ...job,
    id: options.id ?? job.id,
    file: { ...job.file, name: options.fileName ?? job.file.name },
    plan: { ...job.plan, ...options.plan, sheets: [{ ...sheet, columns, ...options.sheet }] },
  };
}

export async function importPlanned(connection: Connection, text: string, options?: PlanOptions) {
  const state = await runImport(connection, await plannedJob(connection, text, options));
  const failures = await allFailures(connection, state.id);
  const problems = failures.flatMap((row) =>
    row.problems.map(({ code, field }) => [row.number, field, code]),
  );
  return { state, id: state.id, sheet: state.sheets[0], failures, problems };
}
