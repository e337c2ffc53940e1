import { proxy } from 'comlink';
import { noCounts, type ImportPlan, type ImportState } from '#protocol';
import type { WidgetResult } from '#widget';
import { errorText } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';
import type { Rowgate } from '../state/rowgate.js';
import { Store } from '../state/store.js';
import type { DeliveryBatch } from '../worker/delivery/delivery-batches.js';
import type { HostPage } from './host-page.js';

export interface DeliveryState extends Pick<WidgetResult, 'delivered' | 'failed' | 'skipped'> {
  status: 'running' | 'completed' | 'cancelled' | 'failed';
  /** The dry run by which the server judges every row. It holds those that failed. */
  check?: ImportState;
  /** The last row that the page has taken. */
  last?: { sheet: string; number: number };
  problem?: string;
}

/** Hands a file's valid rows to the page instead of importing them. It starts at once. */
export class Delivery {
  readonly state = new Store<DeliveryState>({
    status: 'running',
    delivered: 0,
    failed: 0,
    skipped: 0,
  });
  private handing: Promise<void> = Promise.resolve();
  private isStopped = false;

  constructor(
    private readonly rowgate: Rowgate,
    private readonly host: HostPage,
    readonly file: File,
    readonly plan: ImportPlan,
  ) {
    rowgate.worker
      .deliver(
        file,
        plan,
        proxy((check: ImportState) => this.update({ check })),
        proxy((batch: DeliveryBatch) => (this.handing = this.hand(batch))),
      )
      .then(
        () => this.end('completed'),
        (error: unknown) => this.end(this.isStopped ? 'cancelled' : 'failed', errorText(error)),
      );
  }

  get isRunning(): boolean {
    return this.state.get().status === 'running';
  }

  /** Waits for the batch that the page is working on, so that the counts are true. */
  async stop(): Promise<void> {
    this.isStopped = true;
    await this.handing.catch(() => undefined);
    this.end('cancelled');
  }

  private async hand({ sheet, rows, numbers, failed, skipped }: DeliveryBatch): Promise<void> {
    if (this.isStopped) throw new Error(t('delivery.stopped'));
    const before = this.state.get();
    const number = numbers.at(-1);
    if (number !== undefined) {
      await this.host.ask('rows', rows, { sheet, numbers });
      this.update({ delivered: before.delivered + rows.length, last: { sheet, number } });
    }
    if (failed.length > 0) await this.host.ask('failedRows', failed);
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
