import { hasEnded, isBusy, sumCounts, type ImporterInfo } from '#protocol';
import type { WidgetResult } from '#widget';
import { errorText, whyUnusable } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';
import { currentPath, isGuarded } from '../state/address.js';
import { Rowgate } from '../state/rowgate.js';
import { Store } from '../state/store.js';
import { Delivery } from './delivery.js';
import type { HostPage } from './host-page.js';

export type Opening = { status: 'opening' | 'open' } | { status: 'refused'; problem: string };

/** What closing the dialog now would lose. */
export type Loss = 'work' | 'import' | 'delivery' | 'remainder';

/** Neither a server that is out of reach nor a call of `onRows` that hangs may keep the dialog from closing. */
const CANCEL_PATIENCE_MS = 5000;

/** One opening of the dialog: its connection, what it tells the page, and its closing. */
export class WidgetSession {
  readonly rowgate: Rowgate;
  readonly opening = new Store<Opening>({ status: 'opening' });
  readonly importer = new Store<ImporterInfo | undefined>(undefined);
  readonly delivery = new Store<Delivery | undefined>(undefined);
  /** Set while the person is being asked whether to close. */
  readonly pendingLoss = new Store<Loss | undefined>(undefined);
  /** Set while what is running is being stopped. */
  readonly isClosing = new Store(false);
  /** The status that each import had when it was last seen. */
  private readonly statuses = new Map<string, string>();
  private readonly sent = new Set<string>();

  constructor(
    private readonly host: HostPage,
    url: string,
  ) {
    const { importer, takesRows } = host.settings;
    this.rowgate = new Rowgate(url, {
      importer,
      close: () => this.askToClose(),
      deliver: takesRows
        ? (file, plan) => this.delivery.set(new Delivery(this.rowgate, host, file, plan))
        : undefined,
    });
    this.rowgate.imports.subscribe(() => this.reportEndings());
    host.on('askToClose', () => this.askToClose());
  }

  async connect(): Promise<void> {
    const { host, rowgate } = this;
    try {
      await rowgate.open(host.settings.hasToken ? () => host.ask('token') : undefined);
      const [importer] = await rowgate.request('importers', { name: host.settings.importer });
      if (!importer || importer.unusable !== undefined)
        throw new Error(importer && whyUnusable(importer));
      this.importer.set(importer);
      this.opening.set({ status: 'open' });
      host.tell('show', importer.label);
    } catch (error) {
      this.opening.set({ status: 'refused', problem: errorText(error) });
      host.tell('show', t('widgetSession.import'));
    }
  }

  askToClose(): void {
    if (this.isClosing.get()) return;
    const loss = this.findLoss();
    if (loss) this.pendingLoss.set(loss);
    else this.host.tell('close');
  }

  /** Stops what is running first, so that the page hears how far it came. */
  async close(): Promise<void> {
    const { rowgate } = this;
    this.isClosing.set(true);
    const stopping = this.beingSent().map(async (id) =>
      rowgate.remember(await rowgate.request('cancel', { id })),
    );
    const deadline = new Promise((resolve) => setTimeout(resolve, CANCEL_PATIENCE_MS));
    await this.delivery.get()?.stop(deadline);
    await Promise.race([Promise.allSettled(stopping), deadline]);
    this.host.tell('close');
  }

  private findLoss(): Loss | undefined {
    const delivery = this.delivery.get();
    if (delivery?.isRunning) return 'delivery';
    if (delivery && delivery.state.get().delivered > 0)
      return delivery.hasUnsavedRemainder ? 'remainder' : undefined;
    if (this.beingSent().length > 0) return 'import';
    return this.rowgate.draft.get()?.hasWork || isGuarded() ? 'work' : undefined;
  }

  private beingSent(): string[] {
    const sending = [...this.rowgate.sending.get()];
    return sending.flatMap(([id, { status }]) => (status === 'sending' ? id : []));
  }

  /** Of the imports that this dialog has sent or is showing. The server tells of others too. */
  private reportEndings(): void {
    const { imports, sending } = this.rowgate;
    for (const id of sending.get().keys()) this.sent.add(id);
    for (const { id, status, sheets, dryRun } of imports.get().values()) {
      const isNews = this.statuses.get(id) !== status;
      const isOurs =
        this.sent.has(id) || (this.statuses.has(id) && currentPath() === `/imports/${id}`);
      this.statuses.set(id, status);
      if (!isNews || !isOurs || dryRun || !hasEnded(status) || isBusy(status)) continue;
      const ending = status as WidgetResult['status'];
      this.host.tell('complete', { id, status: ending, ...sumCounts(sheets), delivered: 0 });
    }
  }
}
