import {
  hasErrorCode,
  type BatchAck,
  type BatchRequest,
  type Grant,
  type ImportState,
} from '#protocol';
import type { RowChunk } from '#sheets';
import type { Connection } from '../connection/connection.js';
import { isTurnedAway, whenAdmitted } from '../connection/when-admitted.js';
import { BatchCompressor } from './batch-compressor.js';
import { BatchSizer } from './batch-sizer.js';
import { toBatches } from './batches.js';

export interface SheetDelivery {
  grant: Grant;
  sheet: number;
  chunks: AsyncIterable<RowChunk>;
  batchRows?: number;
  onState: (state: ImportState) => void;
}

/** Sends a sheet's rows from the server's position, never more than a window ahead, and finishes it. */
export async function sendSheet(
  connection: Connection,
  { grant, sheet, chunks, batchRows, onState }: SheetDelivery,
): Promise<ImportState> {
  const { id } = grant.state;
  const { window, maxBatchBytes, maxBatchRows } = grant.limits;
  const sizer = new BatchSizer(maxBatchRows, batchRows);
  const compressor = new BatchCompressor(window);
  const inFlight: Promise<void>[] = [];
  const { parked, position: committed = 0 } = grant.state.sheets[sheet] ?? {};
  let position = parked?.position ?? committed;
  let turnedAway = 0;

  /** A batch that finds no room goes again once the one before it is in. */
  async function send(batch: BatchRequest, previous?: Promise<void>): Promise<BatchAck> {
    const attempt = connection.onThisConnection(() => connection.request('batch', batch));
    try {
      const sentAt = performance.now();
      const acknowledgement = await attempt();
      compressor.record(performance.now() - sentAt, acknowledgement);
      return acknowledgement;
    } catch (error) {
      const followsGap = turnedAway > 0 && hasErrorCode(error, 'out_of_order');
      if (!isTurnedAway(error) && !followsGap) throw error;
      turnedAway++;
      await previous;
      return await whenAdmitted(attempt).finally(() => turnedAway--);
    }
  }

  const batches = toBatches(chunks, {
    after: position,
    maxBytes: maxBatchBytes,
    wantedRows: () => sizer.rows,
  });
  try {
    for await (const { bytes, progress, rowCount, position: last } of batches) {
      const rows = await compressor.wrap(bytes);
      while (inFlight.length >= (turnedAway > 0 ? 1 : window)) await inFlight.shift();
      const acknowledged = send(
        { id, sheet, after: position, progress, ...rows },
        inFlight.at(-1),
      ).then(({ state, workMs }) => {
        sizer.record(rowCount, workMs);
        onState(state);
      });
      // It is awaited in its turn; until then a refusal must not count as unhandled.
      acknowledged.catch(() => undefined);
      inFlight.push(acknowledged);
      position = last;
    }
    for (const acknowledged of inFlight) await acknowledged;
  } finally {
    await Promise.allSettled(inFlight);
  }
  return connection.request('finish', { id, sheet, position });
}
