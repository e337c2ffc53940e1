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

const CATCH_UP_MS = 2000;

/** The page's view of the server and of the worker. It lives outside React, and outlasts any page. */
export class Rowgate implements ServerLink {
  readonly link = new Store<Link>({ status: 'connecting' });
  /** What this tab's imports are waiting for, if anything. */
  readonly waiting = new Store<string | undefined>(undefined);
  readonly imports = new Store<ReadonlyMap<string, ImportState>>(new Map());
  readonly sending = new Store<ReadonlyMap<string, Sending>>(new Map());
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
    this.setSending(id, { status: 'sending' });
    this.sentHere.add(id);

    return new Promise((resolve, reject) => {
      const stopWaiting = this.imports.subscribe(() => revision() > before && resolve());
      this.worker
        .send(id, file, plan)
        .then((state) => {
          this.remember(state);
          this.setSending(id, undefined);
          resolve();
        })
        .catch((error: unknown) => {
          this.setSending(id, { status: 'stopped', problem: errorText(error) });
          reject(new Error(errorText(error)));
        })
        .finally(stopWaiting);
    });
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

  private setSending(id: string, sending: Sending | undefined): void {
    const all = new Map(this.sending.get());
    if (sending) all.set(id, sending);
    else all.delete(id);
    this.sending.set(all);
  }
}
