import { proxy } from 'comlink';
import { noCounts, type ImportPlan, type ImportState } from '#protocol';
import type { WidgetResult } from '#widget';
import { saveFile, withoutExtension } from '../components/save-file.js';
import { errorText } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';
import type { Rowgate } from '../state/rowgate.js';
import { Store } from '../state/store.js';
import type { CheckedFile } from '../worker/delivery/check-rows.js';
import type { DeliveryBatch } from '../worker/delivery/delivery-batches.js';
import type { DownloadFormat } from '../worker/downloads.js';
import type { HostPage } from './host-page.js';

export interface DeliveryState extends Pick<WidgetResult, 'delivered' | 'failed' | 'skipped'> {
  status: 'running' | 'completed' | 'cancelled' | 'failed';
  /** The dry run by which the server judges every row. It holds those that failed. */
  check?: ImportState;
  /** The last row that the page has taken. */
  last?: { sheet: string; number: number };
  problem?: string;
}

/** The valid rows of one sheet that the page has not taken. */
export interface Remainder {
  sheet: number;
  name: string;
  rows: number;
}

/** Hands a file's valid rows to the page instead of importing them. It starts at once. */
export class Delivery {
  readonly state = new Store<DeliveryState>({
    status: 'running',
    delivered: 0,
    failed: 0,
    skipped: 0,
  });
  private checked: CheckedFile | undefined;
  /** How many batches the page has answered in full. */
  private settledBatches = 0;
  /** Whether it has taken the rows of the next one, and only that batch's failed rows are due. */
  private hasTakenRows = false;
  private readonly deliveredBySheet: number[] = [];
  private readonly downloadedSheets = new Set<number>();
  private handing: Promise<void> = Promise.resolve();
  private isStopped = false;

  constructor(
    private readonly rowgate: Rowgate,
    private readonly host: HostPage,
    readonly file: File,
    readonly plan: ImportPlan,
  ) {
    void this.run();
  }

  get isRunning(): boolean {
    return this.state.get().status === 'running';
  }

  get remainders(): Remainder[] {
    const sheets = this.checked?.check.sheets ?? [];
    return sheets.flatMap(({ name, created, updated, unchanged }, sheet) => {
      const rows = created + updated + unchanged - (this.deliveredBySheet[sheet] ?? 0);
      return rows > 0 ? [{ sheet, name, rows }] : [];
    });
  }

  /** Whether closing would leave the person to find out which rows of the file are still to go in. */
  get hasUnsavedRemainder(): boolean {
    return this.remainders.some(({ sheet }) => !this.downloadedSheets.has(sheet));
  }

  /** Goes on with the call that was rejected. */
  retry(): void {
    if (this.state.get().status !== 'failed') return;
    this.downloadedSheets.clear();
    this.update({ status: 'running', problem: undefined });
    void this.run();
  }

  async downloadRemainder({ sheet, name }: Remainder, format: DownloadFormat): Promise<void> {
    if (!this.checked) return;
    const delivered = this.deliveredBySheet[sheet] ?? 0;
    const content = await this.rowgate.worker.remainingRows(this.checked, sheet, delivered, format);
    const stem = `${withoutExtension(this.file.name)} ${this.plan.sheets.length > 1 ? name : ''}`;
    saveFile(content, stem, `-remaining-rows.${format}`);
    this.downloadedSheets.add(sheet);
  }

  /** Waits for the call that the page is working on, so that the counts are true, but not past `deadline`. */
  async stop(deadline: Promise<unknown>): Promise<void> {
    this.isStopped = true;
    await Promise.race([this.handing.catch(() => undefined), deadline]);
    this.end('cancelled');
  }

  private async run(): Promise<void> {
    const { worker } = this.rowgate;
    const onCheck = (check: ImportState): void => this.update({ check });
    const hand = (batch: DeliveryBatch, sheet: number): Promise<void> =>
      (this.handing = this.hand(batch, sheet));
    try {
      this.checked ??= await worker.checkRows(this.file, this.plan, proxy(onCheck));
      await worker.deliver(this.checked, this.settledBatches, proxy(hand));
      this.end('completed');
    } catch (error) {
      this.end(this.isStopped ? 'cancelled' : 'failed', errorText(error));
    }
  }

  private async hand(batch: DeliveryBatch, index: number): Promise<void> {
    if (this.isStopped) throw new Error(t('delivery.stopped'));
    const { sheet, rows, numbers, failed, skipped } = batch;
    const before = this.state.get();
    const number = numbers.at(-1);
    if (number !== undefined && !this.hasTakenRows) {
      await this.host.ask('rows', rows, { sheet, numbers });
      this.hasTakenRows = true;
      this.deliveredBySheet[index] = (this.deliveredBySheet[index] ?? 0) + rows.length;
      this.update({ delivered: before.delivered + rows.length, last: { sheet, number } });
    }
    if (failed.length > 0) await this.host.ask('failedRows', failed);
    this.hasTakenRows = false;
    this.settledBatches++;
    this.update({ failed: before.failed + failed.length, skipped: before.skipped + skipped });
  }

  private end(status: Exclude<DeliveryState['status'], 'running'>, problem?: string): void {
    if (!this.isRunning) return;
    this.update({ status, problem });
    if (status === 'completed') this.rowgate.setDraft(undefined);
    const { delivered, failed, skipped } = this.state.get();
    const read = delivered + failed + skipped;
    this.host.tell('complete', { ...noCounts(), status, read, delivered, failed, skipped });
  }

  private update(changes: Partial<DeliveryState>): void {
    this.state.set({ ...this.state.get(), ...changes });
  }
}
