import '../model/carry-errors.js';
import { proxy, wrap, type Remote } from 'comlink';
import type { Token } from '#client';
import {
  hasErrorCode,
  type ImportPlan,
  type ImportState,
  type RequestName,
  type RequestOf,
  type ResultOf,
} from '#protocol';
import { errorText } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';
import type { ImportWorker, WorkerEvent } from '../worker/import-worker.js';
import type { Draft } from './draft.js';
import type { Embedding } from './embedding.js';
import { ImportTracker } from './import-tracker.js';
import { SentHere } from './sent-here.js';
import type { Link, Sending, ServerLink } from './server-link.js';
import { Store } from './store.js';
import { storedToken } from './stored-token.js';

type Reversal = 'cancel' | 'undoWithRetries';

const CATCH_UP_MS = 2000;

/** The page's view of the server and of the worker. It lives outside React, and outlasts any page. */
export class Rowgate implements ServerLink {
  readonly link = new Store<Link>({ status: 'connecting' });
  /** What this tab's imports are waiting for, if anything. */
  readonly waiting = new Store<string | undefined>(undefined);
  readonly imports = new Store<ReadonlyMap<string, ImportState>>(new Map());
  readonly sending = new Store<ReadonlyMap<string, Sending>>(new Map());
  /** What this tab has been asked to do to an import, and must stay open to see through. */
  readonly reversing = new Store<ReadonlyMap<string, Reversal>>(new Map());
  /** The import being set up. It outlasts a dry run, so that its settings can be changed afterwards. */
  readonly draft = new Store<Draft | undefined>(undefined);
  readonly worker: Remote<ImportWorker>;
  readonly sentHere = new SentHere();
  readonly tracker: ImportTracker;
  private signedInWith: string | undefined;
  private isLeaving = false;

  constructor(
    private readonly url: string,
    readonly embedding?: Embedding,
  ) {
    this.worker = wrap(
      new Worker(new URL('../worker/worker.ts', import.meta.url), { type: 'module' }),
    );
    this.tracker = new ImportTracker(this, url);
    addEventListener('beforeunload', (event) => {
      if (this.hasWorkInHand && !this.isLeaving) event.preventDefault();
    });
    storedToken.onForgotten((token) => {
      if (token === this.signedInWith) void this.lock(t('gates.signedOutElsewhere'));
    });
  }

  get hasWorkInHand(): boolean {
    if (this.reversing.get().size > 0) return true;
    const parts = [...this.sending.get().values()];
    return parts.some(({ status }) => status === 'sending') || Boolean(this.draft.get()?.hasWork);
  }

  async connect(token = storedToken.get()): Promise<void> {
    try {
      await this.open(token);
      this.signedInWith = token;
      if (token !== undefined) storedToken.set(token);
    } catch (error) {
      const problem = errorText(error);
      if (!hasErrorCode(error, 'unauthorized', 'token_expired'))
        return this.link.set({ status: 'unreachable', problem });
      storedToken.forget(token);
      this.link.set({ status: 'locked', problem: token === undefined ? undefined : problem });
    }
  }

  /** The reload leaves nothing of this person's work for whoever signs in next. */
  async signOut(): Promise<void> {
    storedToken.forget(this.signedInWith);
    await this.lock();
    this.isLeaving = true;
    history.replaceState(null, '', '#/');
    location.reload();
  }

  /** Connects without keeping the token anywhere, and rejects if that fails. */
  async open(token: Token | undefined): Promise<void> {
    await this.worker.connect(
      this.url,
      typeof token === 'function' ? proxy(token) : token,
      proxy((event: WorkerEvent) => this.handle(event)),
    );
    await this.catchUp();
  }

  request<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
    return this.worker.request(name, request) as Promise<ResultOf<Name>>;
  }

  setDraft(draft: Draft | undefined): void {
    this.draft.get()?.close();
    this.draft.set(draft);
  }

  /** Keeps whichever state of each import is newest, since replies and events can cross. */
  remember(...states: ImportState[]): void {
    const known = new Map(this.imports.get());
    for (const state of states) {
      if (state.revision > (known.get(state.id)?.revision ?? 0)) known.set(state.id, state);
    }
    this.imports.set(known);
  }

  /** Sends a file in the background. Resolves once the server has accepted the import. */
  send(id: string, file: File | undefined, plan?: ImportPlan): Promise<void> {
    const revision = (): number => this.imports.get().get(id)?.revision ?? 0;
    const before = revision();
    setEntry(this.sending, id, { status: 'sending' });
    this.sentHere.add(id);

    return new Promise((resolve, reject) => {
      const stopWaiting = this.imports.subscribe(() => revision() > before && resolve());
      this.worker
        .send(id, file, plan)
        .then((state) => {
          this.remember(state);
          setEntry(this.sending, id, undefined);
          resolve();
        })
        .catch((error: unknown) => {
          setEntry(this.sending, id, { status: 'stopped', problem: errorText(error) });
          reject(new Error(errorText(error)));
        })
        .finally(stopWaiting);
    });
  }

  /** Resolves once the server has heard, however long the connection is down. */
  cancel(id: string, undo: boolean): Promise<ImportState[]> {
    return this.reverse(id, 'cancel', async () => [await this.worker.cancel(id, undo)]);
  }

  /** Gives the states of the retries, and last the import's own if its turn came. */
  undoWithRetries(id: string): Promise<ImportState[]> {
    return this.reverse(id, 'undoWithRetries', () => this.worker.undoWithRetries(id));
  }

  private async reverse(
    id: string,
    kind: Reversal,
    work: () => Promise<ImportState[]>,
  ): Promise<ImportState[]> {
    setEntry(this.reversing, id, kind);
    try {
      const states = await work();
      this.remember(...states);
      return states;
    } finally {
      setEntry(this.reversing, id, undefined);
    }
  }

  private async lock(problem?: string): Promise<void> {
    this.link.set({ status: 'locked', problem });
    await this.worker.disconnect();
  }

  private handle(event: WorkerEvent): void {
    const link = this.link.get();
    if (event.type === 'progress') {
      this.remember(event.state);
    } else if (event.type === 'waiting') {
      this.waiting.set(event.what);
    } else if (event.type === 'refused') {
      this.link.set({ status: 'locked', problem: event.problem });
    } else if (event.isOnline) {
      this.keepCatchingUp();
    } else if (link.status === 'online') {
      this.link.set({ ...link, status: 'offline' });
    }
  }

  private keepCatchingUp(): void {
    // If the connection drops again meanwhile, the next reconnection catches up.
    this.catchUp().catch((error: unknown) => {
      if (hasErrorCode(error, 'database_unavailable'))
        setTimeout(() => this.keepCatchingUp(), CATCH_UP_MS);
    });
  }

  private async catchUp(): Promise<void> {
    const server = await this.request('hello', {});
    this.remember(...(await this.request('watch', {})));
    this.link.set({ status: 'online', server });
  }
}

function setEntry<Value>(
  store: Store<ReadonlyMap<string, Value>>,
  id: string,
  value: Value | undefined,
): void {
  const all = new Map(store.get());
  if (value === undefined) all.delete(id);
  else all.set(id, value);
  store.set(all);
}
