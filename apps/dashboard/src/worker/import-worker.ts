import { proxy } from 'comlink';
import {
  CANCEL_AND_UNDO,
  cancelImport,
  Connection,
  failedRowsFile,
  runImport,
  templateFile,
  undoWithRetries,
  withRetries,
  type Token,
} from '#client';
import { proposeImporter } from '#matching';
import {
  RowgateError,
  type FileOptions,
  type ImporterInfo,
  type ImportPlan,
  type ImportState,
  type RequestName,
  type RequestOf,
  type ResultOf,
} from '#protocol';
import { fileFromBlob, fingerprintOf } from '#sheets';
import { errorText } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';
import type { ReviewedSheet, ReviewSource, ReviewSummary } from '../model/review-types.js';
import { checkRows, type CheckedFile } from './delivery/check-rows.js';
import { deliverRows, remainingRowsFile } from './delivery/deliver-rows.js';
import type { DeliveryBatch } from './delivery/delivery-batches.js';
import { collectFile, type DownloadFormat } from './downloads.js';
import { FileReading } from './file-reading.js';
import { proposeColumns } from './propose-columns.js';
import { Review } from './review/review.js';
import { createSampleFile } from './sample-file.js';
import { fileSource, readFailures, readFile, retrySource } from './sources/row-sources.js';

export type WorkerEvent =
  | { type: 'online'; isOnline: boolean }
  | { type: 'waiting'; what: string | undefined }
  | { type: 'progress'; state: ImportState }
  | { type: 'refused'; problem: string };

/** Owns the socket and reads the files, so that the page's own thread only draws. */
export class ImportWorker {
  private connection: Connection | undefined;
  /** Stops the sending of each import that is on its way. */
  private readonly senders = new Map<string, AbortController>();

  async connect(
    url: string,
    token: Token | undefined,
    tell: (event: WorkerEvent) => void,
  ): Promise<void> {
    this.connection?.close();
    this.connection = await Connection.open({
      url,
      token,
      onWaiting: (what) => tell({ type: 'waiting', what }),
    });
    this.connection.onRefusal((error) => tell({ type: 'refused', problem: errorText(error) }));
    this.connection.onProgress((state) => tell({ type: 'progress', state }));
    this.connection.onOnlineChange((isOnline) => tell({ type: 'online', isOnline }));
  }

  disconnect(): void {
    this.connection?.close();
  }

  request<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
    return this.connected().request(name, request);
  }

  read(file: File, options: FileOptions): FileReading {
    return proxy(new FileReading(fileFromBlob(file, file.name), options));
  }

  readonly proposeImporter = proposeImporter;
  readonly proposeColumns = proposeColumns;

  createSample(): File {
    return createSampleFile();
  }

  failedRows(id: string, sheet: number, format: DownloadFormat): Promise<Blob> {
    return collectFile(failedRowsFile(this.connected(), id, { format, sheet }), format);
  }

  template(importer: ImporterInfo, format: DownloadFormat): Promise<Blob> {
    return collectFile(templateFile(importer, format), format);
  }

  fingerprint(blob: File): Promise<string> {
    return fingerprintOf(fileFromBlob(blob, blob.name));
  }

  review(
    source: ReviewSource,
    sheets: readonly ReviewedSheet[],
    tell: (summary: ReviewSummary) => void,
  ): Review {
    const connection = this.connected();
    const plan = { sheets: sheets.map((sheet) => sheet.plan) };
    const review = new Review(connection, sheets, tell);
    void review.load(
      'file' in source
        ? readFile(source.file, plan)
        : readFailures(connection, source.failedIn, plan),
    );
    return proxy(review);
  }

  /** Starts the import, or with no plan resumes it. Resolves when it needs this tab no more. */
  async send(id: string, blob: File | undefined, plan?: ImportPlan): Promise<ImportState> {
    const connection = this.connected();
    const sender = new AbortController();
    this.senders.set(id, sender);
    try {
      const agreed = plan ?? (await withRetries(connection).request('status', { id })).plan;
      const source = blob ? await fileSource(blob, agreed) : await retrySource(connection, agreed);
      const options = { detach: true, signal: sender.signal };
      return await keepAwake(id, () => runImport(connection, { id, plan, ...source }, options));
    } finally {
      this.senders.delete(id);
    }
  }

  /** The sender stops at once, so that no row gets ahead of a cancel that waits for the server. */
  cancel(id: string, undo: boolean): Promise<ImportState> {
    this.senders.get(id)?.abort(undo ? CANCEL_AND_UNDO : undefined);
    return keepAwake(id, () => cancelImport(this.connected(), { id, undo }));
  }

  undoWithRetries(id: string): Promise<ImportState[]> {
    return keepAwake(id, () => undoWithRetries(this.connected(), id));
  }

  checkRows(
    blob: File,
    plan: ImportPlan,
    onState: (state: ImportState) => void,
  ): Promise<CheckedFile> {
    return keepAwake('delivery', () => checkRows(this.connected(), blob, plan, onState));
  }

  /** Hands the valid rows on, one batch at a time, and writes nothing. */
  deliver(
    file: CheckedFile,
    settledBatches: number,
    hand: (batch: DeliveryBatch, sheet: number) => Promise<void>,
  ): Promise<void> {
    return keepAwake('delivery', () => deliverRows(this.connected(), file, settledBatches, hand));
  }

  remainingRows(
    file: CheckedFile,
    sheet: number,
    delivered: number,
    format: DownloadFormat,
  ): Promise<Blob> {
    const bytes = remainingRowsFile(this.connected(), file, { sheet, delivered, format });
    return collectFile(bytes, format);
  }

  private connected(): Connection {
    if (this.connection) return this.connection;
    throw new RowgateError('disconnected', t('importWorker.notConnected'));
  }
}

/** Chrome may freeze a hidden tab, unless it holds a lock. Locks are missing on plain HTTP. */
async function keepAwake<Result>(id: string, work: () => Promise<Result>): Promise<Result> {
  const { locks } = navigator as Partial<Navigator>;
  const working = work();
  // The work does not wait for it, since a frame that is denied storage is denied locks too.
  locks?.request(`rowgate:${id}`, { mode: 'shared' }, () => working).catch(() => undefined);
  return working;
}
