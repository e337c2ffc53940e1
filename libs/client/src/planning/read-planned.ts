import { msg } from '#messages';
import { isNonData, KeyedError, type ImportPlan, type SourceRow } from '#protocol';
import type { RowChunk, Sheet, Table, Workbook } from '#sheets';

/** Reads each of a plan's sheets with the plan's own choices, so that a resume gives the same rows. */
export function readPlannedSheets(
  workbook: Workbook,
  plan: ImportPlan,
): (sheet: number) => AsyncIterable<RowChunk> {
  return async function* (index) {
    const { name, reading } = plan.sheets[index] ?? {};
    const sheet = workbook.sheets.find((each) => each.name === name) ?? sheetOfWholeFile(workbook);
    if (!sheet) throw new KeyedError('unreadable_file', msg('sheet.unknown', { name: name ?? '' }));
    yield* (await sheet.open(reading)).chunks();
  };
}

/** Such a sheet has the file's name, which may be another by now. */
export function sheetOfWholeFile({ sheets }: Workbook): Sheet | undefined {
  return sheets.length === 1 ? sheets[0] : sheets.find(({ role }) => role === 'wrapper');
}

/** Leaves out those that are certainly no data. */
export async function firstDataRows(table: Table, count: number): Promise<SourceRow[]> {
  return (await firstRows(table, count)).filter(({ flag }) => !isNonData(flag));
}

export async function firstRows(table: Table, count: number): Promise<SourceRow[]> {
  const rows: SourceRow[] = [];
  for await (const chunk of table.chunks()) {
    for (const row of chunk.rows.slice(0, count - rows.length)) rows.push(row);
    if (rows.length >= count) break;
  }
  return rows;
}
