import { msg } from '#messages';
import { KeyedError, type ImportPlan, type SourceRow } from '#protocol';
import type { RowChunk, Table, Workbook } from '#sheets';

/** Reads each of a plan's sheets with the plan's own choices, so that a resume gives the same rows. */
export function readPlannedSheets(
  workbook: Workbook,
  plan: ImportPlan,
): (sheet: number) => AsyncIterable<RowChunk> {
  return async function* (index) {
    const { name, reading } = plan.sheets[index] ?? {};
    // A text file's one sheet has the file's name, which may have changed.
    const sheet =
      workbook.sheets.length === 1
        ? workbook.sheets[0]
        : workbook.sheets.find((each) => each.name === name);
    if (!sheet) throw new KeyedError('unreadable_file', msg('sheet.unknown', { name: name ?? '' }));
    yield* (await sheet.open(reading)).chunks();
  };
}

export async function firstRows(table: Table, count: number): Promise<SourceRow[]> {
  const rows: SourceRow[] = [];
  for await (const chunk of table.chunks()) {
    for (const row of chunk.rows.slice(0, count - rows.length)) rows.push(row);
    if (rows.length >= count) break;
  }
  return rows;
}
