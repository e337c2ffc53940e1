import { cellText, type FailedRow, type FieldInfo, type SheetPlan } from '#protocol';
import type { FailedRow as ReportedRow, Row } from '#widget';
import type { JudgedRow } from './judged-rows.js';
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

/** The same rows always give the same batches, so a delivery can go on from any of them. */
export async function* toDeliveryBatches(
  plan: SheetPlan,
  fields: readonly FieldInfo[],
  chunks: AsyncIterable<JudgedRow[]>,
): AsyncGenerator<DeliveryBatch> {
  const toTyped = createRowTyper(plan, fields);
  const empty = (): DeliveryBatch => ({
    sheet: plan.name,
    rows: [],
    numbers: [],
    failed: [],
    skipped: 0,
  });
  let batch = empty();
  let characters = 0;

  for await (const chunk of chunks) {
    for (const { verdict, row } of chunk) {
      if (verdict === 'failed') {
        batch.failed.push(reportOf(plan.name, row));
      } else if (verdict === 'valid') {
        batch.rows.push(toTyped(row));
        batch.numbers.push(row.number);
      } else {
        batch.skipped++;
      }
      for (const cell of row.cells) characters += cellText(cell).length;
      const isFull = batch.rows.length + batch.failed.length >= BATCH.rows;
      if (!isFull && characters < BATCH.characters) continue;
      yield batch;
      batch = empty();
      characters = 0;
    }
  }
  yield batch;
}

function reportOf(sheet: string, { number, cells, problems }: FailedRow): ReportedRow {
  return {
    sheet,
    number,
    cells: cells.map(cellText),
    problems: problems.map(({ code, message, field }) => ({ code, message, field })),
  };
}
