import { readFailedRows, type Connection } from '#client';
import {
  RowgateError,
  type FailedRow,
  type ImportState,
  type SheetPlan,
  type SourceRow,
} from '#protocol';
import type { RowChunk } from '#sheets';
import { createRowEditor } from '#values';
import { t } from '../../i18n/text.js';

/** A valid row has its edits. */
export type JudgedRow =
  { verdict: 'valid' | 'skipped'; row: SourceRow } | { verdict: 'failed'; row: FailedRow };

/** Walks the sheet and its failed rows side by side, since both come in the order of their numbers. */
export async function* judgeRows(
  plan: SheetPlan,
  chunks: AsyncIterable<RowChunk>,
  failures: AsyncGenerator<FailedRow, undefined>,
): AsyncGenerator<JudgedRow[]> {
  const edit = createRowEditor(plan.edits, plan.reading.keepDoubtfulRows);
  let failure = (await failures.next()).value;

  for await (const chunk of chunks) {
    const judged: JudgedRow[] = [];
    for (const source of chunk.rows) {
      if (failure?.number === source.number) {
        judged.push({ verdict: 'failed', row: failure });
        failure = (await failures.next()).value;
        continue;
      }
      const row = edit(source);
      judged.push(row ? { verdict: 'valid', row } : { verdict: 'skipped', row: source });
    }
    yield judged;
  }
}

/** A row whose failure has gone missing would pass for a valid one. */
export async function* everyFailure(
  connection: Pick<Connection, 'request'>,
  { id, sheets }: ImportState,
  sheet: number,
): AsyncGenerator<FailedRow, undefined> {
  let missing = sheets[sheet]?.failed ?? 0;
  if (missing === 0) return;
  for await (const page of readFailedRows(connection, id, sheet)) {
    missing -= page.length;
    yield* page;
    if (missing === 0) return;
  }
  throw new RowgateError('import_ended', t('deliverRows.checkExpired'));
}
