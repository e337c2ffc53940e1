import { Injectable } from '@nestjs/common';
import { RowgateError, type BatchRequest, type ImportState } from '#protocol';
import { FailureStore } from '../history/failure-store.js';
import type { StoredImport } from '../history/import-store.js';
import { BatchOutcome } from '../writing/batch-outcome.js';
import type { PreparedRows, SheetWriter } from '../writing/sheet-writer.js';
import { ImportLedger } from './import-ledger.js';
import { advanced, assertOpen, currentSheet, outOfOrder } from './transitions.js';

export interface PreparedBatch extends Omit<BatchRequest, 'rows'> {
  rows: PreparedRows;
  rowCount: number;
  /** The number of its last row. */
  position: number;
  writer: SheetWriter;
  onBusy: () => void;
}

export function assertSender(stored: StoredImport, sender: string): void {
  assertOpen(stored.state);
  if (stored.sender !== sender) throw notSender();
}

export function notSender(): RowgateError {
  return new RowgateError(
    'not_sender',
    'This connection is not sending the import. It was interrupted, or resumed somewhere else.',
  );
}

/** Commits a batch's rows, failures, undo records, counts and position together, or not at all. */
@Injectable()
export class BatchCommitter {
  constructor(
    private readonly ledger: ImportLedger,
    private readonly failures: FailureStore,
  ) {}

  commit(sender: string, batch: PreparedBatch): Promise<ImportState> {
    const { id, sheet: index, after, progress, rows, rowCount, position, writer, onBusy } = batch;

    return this.ledger.change(id, async (stored, session) => {
      assertSender(stored, sender);
      const sheet = currentSheet(stored.state, index);
      const isRepeat = position <= sheet.position;
      if (isRepeat) return stored;
      if (after !== sheet.position || sheet.status !== 'running') throw outOfOrder(sheet);

      session.onBusy = onBusy;
      const outcome = new BatchOutcome(id, index, rowCount);
      await writer.write(session, rows, outcome);
      const { counts, failures, noUndo } = outcome;
      await this.failures.add(session, id, index, failures);
      return {
        sender,
        state: advanced(stored.state, index, { position, progress, counts, noUndo }),
      };
    });
  }
}
