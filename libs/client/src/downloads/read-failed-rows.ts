import { MAX_PAGE_SIZE, type FailedRow, type FailuresRequest } from '#protocol';
import type { Connection } from '../connection/connection.js';

/** Gives one sheet's failed rows in order, a page at a time. No page is empty. */
export async function* readFailedRows(
  connection: Pick<Connection, 'request'>,
  id: string,
  sheet: number,
  { remaining }: Pick<FailuresRequest, 'remaining'> = {},
): AsyncIterable<FailedRow[]> {
  for (let after = 0; ;) {
    const { rows } = await connection.request('failures', {
      id,
      sheet,
      after,
      limit: MAX_PAGE_SIZE,
      remaining,
    });
    const last = rows.at(-1);
    if (!last) return;
    after = last.number;
    yield rows;
  }
}
