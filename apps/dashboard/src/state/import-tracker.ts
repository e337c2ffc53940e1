import { hasErrorCode, isBusy, type ImportState } from '#protocol';
import type { ServerLink } from './server-link.js';
import { Store } from './store.js';
import { StoredIds } from './stored-ids.js';

/** An import that another server runs sends this one no events. */
const POLL_MS = 5000;

/** Follows each import that this browser started or watched, until someone has seen its end. */
export class ImportTracker {
  readonly running = new Store<ImportState[]>([]);
  /** Those that have ended, and that nobody has looked at since. */
  readonly unseen = new Store<ImportState[]>([]);
  /** The latest one to end while this tab was open. */
  readonly lastEnded = new Store<ImportState | undefined>(undefined);
  private readonly ids: StoredIds;
  private readonly witnessed = new Set<string>();

  constructor(
    private readonly rowgate: ServerLink,
    url: string,
  ) {
    this.ids = new StoredIds(`rowgate:followed:${url}`);
    for (const store of [this.ids, rowgate.imports, rowgate.sending]) {
      store.subscribe(() => this.update());
    }
    rowgate.link.subscribe(() => this.poll());
    setInterval(() => this.poll(), POLL_MS);
  }

  follow({ id, review }: ImportState): void {
    if (!review) this.ids.add(id);
  }

  markSeen(id: string): void {
    this.ids.remove(id);
  }

  /** Whether it ended before this tab was opened. */
  wasMissed(id: string): boolean {
    return !this.witnessed.has(id);
  }

  private update(): void {
    const known = this.rowgate.imports.get();
    for (const id of this.rowgate.sending.get().keys()) {
      const state = known.get(id);
      if (state && this.isSending(id)) this.follow(state);
    }

    const followed = this.ids.get().flatMap((id) => known.get(id) ?? []);
    // The sender rides out an interruption by itself, so that is no end.
    const running = followed.filter(({ id, status }) => isBusy(status) || this.isSending(id));
    const unseen = followed.filter((state) => !running.includes(state));
    const wasRunning = this.running.get().map(({ id }) => id);
    for (const { id } of running) this.witnessed.add(id);

    setIfChanged(this.running, running);
    setIfChanged(this.unseen, unseen);
    for (const state of unseen) if (wasRunning.includes(state.id)) this.lastEnded.set(state);
  }

  private isSending(id: string): boolean {
    return this.rowgate.sending.get().get(id)?.status === 'sending';
  }

  private poll(): void {
    if (this.rowgate.link.get().status !== 'online') return;
    for (const id of this.ids.get()) {
      const state = this.rowgate.imports.get().get(id);
      if (this.isSending(id) || (state && !isBusy(state.status))) continue;
      this.rowgate.request('status', { id }).then(
        (details) => this.rowgate.remember(details.state),
        (error: unknown) => hasErrorCode(error, 'unknown_import') && this.ids.remove(id),
      );
    }
  }
}

function setIfChanged(store: Store<ImportState[]>, states: ImportState[]): void {
  const before = store.get();
  const isSame = before.length === states.length && states.every((each) => before.includes(each));
  if (!isSame) store.set(states);
}
