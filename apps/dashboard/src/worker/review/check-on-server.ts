import {
  checkPlan,
  createImportId,
  overallProgress,
  readFailedRows,
  runImport,
  type Connection,
} from '#client';
import { RowgateError, sumCounts, type SheetPlan } from '#protocol';
import { blindSpotsOf, reasonOf } from '../../i18n/server-text.js';
import { t } from '../../i18n/text.js';
import type { ServerCheck } from '../../model/review-types.js';
import type { SheetReview } from './sheet-review.js';

/** Makes a dry run of the rows as they now stand, and gives each sheet the server's verdicts. */
export async function checkOnServer(
  connection: Connection,
  reviews: readonly SheetReview[],
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<ServerCheck> {
  // The rows that are sent have their edits already.
  const reviewOf = new Map<SheetPlan, SheetReview>(
    reviews.map((review) => [{ ...review.sheet.plan, edits: undefined }, review]),
  );
  const { plan } = await checkPlan(connection, {
    sheets: [...reviewOf.keys()],
    dryRun: true,
    review: true,
  });
  const ordered = plan.sheets.flatMap((sheet) => reviewOf.get(sheet) ?? []);

  const id = createImportId();
  const state = await runImport(
    connection,
    {
      id,
      plan,
      file: { name: t('checkOnServer.review'), size: 0, fingerprint: id },
      async *readSheet(index) {
        yield* ordered[index]?.plausibleRows() ?? [];
      },
    },
    { signal, onState: (current) => onProgress(overallProgress(current)) },
  );
  signal.throwIfAborted();
  if (state.status !== 'completed')
    throw new RowgateError('import_ended', reasonOf(state) ?? t('checkOnServer.stopped'));

  for (const [index, review] of ordered.entries())
    await review.setVerdicts(untilAborted(readFailedRows(connection, id, index), signal));
  return { status: 'done', counts: sumCounts(state.sheets), blindSpots: blindSpotsOf(state) };
}

async function* untilAborted<Item>(
  items: AsyncIterable<Item>,
  signal: AbortSignal,
): AsyncGenerator<Item> {
  for await (const item of items) {
    signal.throwIfAborted();
    yield item;
  }
}
