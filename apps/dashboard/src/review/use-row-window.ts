import { useEffect, useRef, useState } from 'react';
import { useStore } from '../hooks/use-rowgate.js';
import type { ReviewRow, RowFilter } from '../model/review-types.js';
import type { ReviewSession } from '../state/review-session.js';

/** Rows are fetched in steps of this many, with a step to spare on each side. */
const STEP = 16;

interface WindowRequest {
  session: ReviewSession;
  sheet: number;
  filter: RowFilter;
  first: number;
  count: number;
  /** While a cell is being edited, its row must stay where it is. */
  isFrozen: boolean;
}

export interface RowWindow {
  rowAt: (index: number) => ReviewRow | undefined;
  /** The place of the row with this number, if it is among those fetched. */
  indexOf: (number: number) => number | undefined;
}

/** Fetches the rows in sight from the worker, and gives each by its place under the filter. */
export function useRowWindow(request: WindowRequest): RowWindow {
  const { session, sheet, filter, first, count, isFrozen } = request;
  const summary = useStore(session.summary);
  const histories = useStore(session.histories);
  const [held, setHeld] = useState({ offset: 0, rows: [] as ReviewRow[] });
  const queue = useRef(Promise.resolve());
  const frozen = useRef(isFrozen);
  const offset = Math.max(0, Math.floor(first / STEP) - 1) * STEP;
  const length = (Math.ceil(count / STEP) + 3) * STEP;

  useEffect(() => {
    frozen.current = isFrozen;
    let isWanted = !isFrozen;
    // One at a time, so that a drag of the scroll bar asks only for where it has got to.
    queue.current = queue.current
      .then(async () => {
        if (!isWanted) return;
        const rows = await session.window(sheet, filter, offset, length);
        if (!frozen.current) setHeld({ offset, rows });
      })
      // The summary says why the rows can't be read.
      .catch(() => undefined);
    return () => {
      isWanted = false;
    };
  }, [session, sheet, filter, offset, length, isFrozen, summary, histories]);

  return {
    rowAt: (index) => held.rows[index - held.offset],
    indexOf(number) {
      const position = held.rows.findIndex((row) => row.number === number);
      return position === -1 ? undefined : held.offset + position;
    },
  };
}
