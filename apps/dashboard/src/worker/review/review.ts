import type { Connection, Search } from '#client';
import type { Edits } from '#protocol';
import { errorText } from '../../i18n/server-text.js';
import type {
  BadValues,
  CellRange,
  Matches,
  RangeRow,
  ReviewedSheet,
  ReviewSummary,
  RowFilter,
  RowWindow,
  ServerCheck,
  WindowRequest,
} from '../../model/review-types.js';
import type { SheetReader } from '../sources/row-sources.js';
import { checkOnServer } from './check-on-server.js';
import type { RowStart } from './filtered-rows.js';
import { PageStore } from './page-store.js';
import { SheetReview } from './sheet-review.js';

/** Each report makes the page draw again. */
const REPORT_MS = 150;
/** Up to this many rows a dry run takes a moment, so one follows each pause in the editing. */
const RECHECKED_UNASKED = { rows: 20_000, afterMs: 700 };

/** The review of one file. The page holds it by proxy. */
export class Review {
  private readonly store = new PageStore();
  private readonly sheets: SheetReview[];
  private readonly closing = new AbortController();
  private server: ServerCheck;
  private serverRun: AbortController | undefined;
  private lastRun: Promise<void> = Promise.resolve();
  private loading: Promise<void> = Promise.resolve();
  private problem: string | undefined;
  private reportTimer: ReturnType<typeof setTimeout> | undefined;
  private recheckTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly connection: Connection,
    sheets: readonly ReviewedSheet[],
    private readonly tell: (summary: ReviewSummary) => void,
  ) {
    const onChange = (): void => {
      this.closing.signal.throwIfAborted();
      this.reportSoon();
    };
    this.sheets = sheets.map(
      (sheet, index) => new SheetReview(sheet, this.store, String(index), onChange),
    );
    this.server = { status: sheets.every(({ isNew }) => isNew) ? 'needless' : 'waiting' };
  }

  load(readSheet: SheetReader): Promise<void> {
    this.loading = this.loadSheets(readSheet);
    return this.loading.catch((error: unknown) => this.giveUp(error));
  }

  setEdits(index: number, edits: Edits): void {
    this.sheet(index)
      .setEdits(edits)
      .then(
        () => this.report(),
        (error: unknown) => this.giveUp(error),
      );
    if (this.server.status === 'needless' || this.server.status === 'waiting') return;

    this.stopServerCheck();
    this.server = { status: 'stale' };
    const rows = this.sheets.reduce((sum, sheet) => sum + sheet.summary().rows, 0);
    if (rows <= RECHECKED_UNASKED.rows)
      this.recheckTimer = setTimeout(() => this.checkOnServer(), RECHECKED_UNASKED.afterMs);
  }

  checkOnServer(): void {
    if (this.server.status === 'needless' || this.closing.signal.aborted) return;
    this.stopServerCheck();
    const { signal } = (this.serverRun = new AbortController());
    const show = (server: ServerCheck): void => {
      if (signal.aborted) return;
      this.server = server;
      this.reportSoon();
    };
    const onProgress = (progress: number): void => show({ status: 'running', progress });
    const existing = this.sheets.filter(({ sheet }) => !sheet.isNew);

    onProgress(0);
    // A run that is being stopped must not write its verdicts over those of the next.
    this.lastRun = this.lastRun
      .then(() => signal.throwIfAborted())
      .then(() => checkOnServer(this.connection, existing, signal, onProgress))
      .then(show, (error: unknown) => show({ status: 'failed', problem: errorText(error) }));
  }

  window(index: number, request: WindowRequest): Promise<RowWindow> {
    return this.sheet(index).under(request.filter).window(request);
  }

  rowNumber(index: number, filter: RowFilter, start: RowStart): Promise<number | undefined> {
    return this.sheet(index).under(filter).numberAt(start);
  }

  async range(index: number, range: CellRange, mostRows: number): Promise<RangeRow[]> {
    const read = (): Promise<RangeRow[]> =>
      this.sheet(index).under(range.filter).range(range, mostRows);
    const rows = await read();
    if (range.lastRow !== Infinity || rows.length === mostRows) return rows;
    // The rest may not have been read from the file yet.
    await this.loading;
    return read();
  }

  async find(index: number, search: Search, filter: RowFilter): Promise<Matches> {
    // A count of only the rows read so far would be too low.
    await this.loading;
    return this.sheet(index).find(search, filter);
  }

  badValues(index: number, group: RowFilter): Promise<BadValues> {
    return this.sheet(index).badValues(group);
  }

  async close(): Promise<void> {
    this.closing.abort();
    this.stopServerCheck();
    // Not after the dry run has stopped, since that waits for a server which may be away.
    await this.store.close();
  }

  private async loadSheets(readSheet: SheetReader): Promise<void> {
    for (const [index, sheet] of this.sheets.entries()) await sheet.load(readSheet(index));
    this.checkOnServer();
  }

  private sheet(index: number): SheetReview {
    const sheet = this.sheets[index];
    if (!sheet) throw new RangeError(`There is no sheet ${index}.`);
    return sheet;
  }

  private stopServerCheck(): void {
    clearTimeout(this.recheckTimer);
    this.serverRun?.abort();
  }

  private giveUp(error: unknown): void {
    this.problem = errorText(error);
    this.report();
  }

  private reportSoon(): void {
    this.reportTimer ??= setTimeout(() => this.report(), REPORT_MS);
  }

  private report(): void {
    clearTimeout(this.reportTimer);
    this.reportTimer = undefined;
    if (this.closing.signal.aborted) return;
    const { server, problem } = this;
    this.tell({ sheets: this.sheets.map((sheet) => sheet.summary()), server, problem });
  }
}
