import { cellText, type FailedRow, type FieldInfo, type SheetPlan } from '#protocol';
import type { RowChunk } from '#sheets';
import { createRowEditor } from '#values';
import type { FailedRow as ReportedRow, Row } from '#widget';
import { createRowTyper } from './typed-row.js';

/** A run of one sheet's rows, sorted by what becomes of them. */
export interface DeliveryBatch {
  sheet: string;
  rows: Row[];
  numbers: number[];
  failed: ReportedRow[];
  skipped: number;
}

/** A page may well post each batch to its own server, so wide rows end one early. */
const BATCH = { rows: 1000, characters: 500_000 };

/** Walks the sheet and its failed rows side by side, since both come in the order of their numbers. */
export async function* toDeliveryBatches(
  plan: SheetPlan,
  fields: readonly FieldInfo[],
  chunks: AsyncIterable<RowChunk>,
  failures: AsyncIterable<FailedRow[]>,
): AsyncGenerator<DeliveryBatch> {
  const edit = createRowEditor(plan.edits, plan.reading.keepDoubtfulRows);
  const toTyped = createRowTyper(plan, fields);
  const empty = (): DeliveryBatch => ({
    sheet: plan.name,
    rows: [],
    numbers: [],
    failed: [],
    skipped: 0,
  });
  const remaining = oneByOne(failures);
  let failure = (await remaining.next()).value;
  let batch = empty();
  let characters = 0;

  for await (const chunk of chunks) {
    for (const source of chunk.rows) {
      const row = edit(source);
      if (failure?.number === source.number) {
        batch.failed.push(reportOf(plan.name, failure));
        failure = (await remaining.next()).value;
      } else if (row) {
        batch.rows.push(toTyped(row));
        batch.numbers.push(row.number);
      } else {
        batch.skipped++;
      }
      for (const cell of source.cells) characters += cellText(cell).length;
      const isFull = batch.rows.length + batch.failed.length >= BATCH.rows;
      if (!isFull && characters < BATCH.characters) continue;
      yield batch;
      batch = empty();
      characters = 0;
    }
  }
  yield batch;
}

async function* oneByOne(pages: AsyncIterable<FailedRow[]>): AsyncGenerator<FailedRow, undefined> {
  for await (const page of pages) yield* page;
}

function reportOf(sheet: string, { number, cells, problems }: FailedRow): ReportedRow {
  return {
    sheet,
    number,
    cells: cells.map(cellText),
    problems: problems.map(({ code, message, field }) => ({ code, message, field })),
  };
}
