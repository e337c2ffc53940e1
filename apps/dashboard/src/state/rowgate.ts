import { proxy, wrap, type Remote } from 'comlink';
import type { Token } from '#client';
import {
  hasErrorCode,
  messageOf,
  type ImportPlan,
  type ImportState,
  type RequestName,
  type RequestOf,
  type ResultOf,
  type ServerInfo,
} from '#protocol';
import '../carry-errors.js';
import { Follower } from '../notices/follower.js';
import type { Draft } from '../plan/draft.js';
import type { ImportWorker, WorkerEvent } from '../worker/import-worker.js';
import { SentHere } from './sent-here.js';
import { Store } from './store.js';

export type Link =
  | { status: 'connecting' }
  | { status: 'locked'; problem?: string }
  | { status: 'unreachable'; problem: string }
  | { status: 'online' | 'offline'; server: ServerInfo };

/** This tab's part in an import. */
export type Sending = { status: 'sending' } | { status: 'stopped'; problem: string };

const TOKEN_KEY = 'rowgate:token';

/** The page's view of the server and of the worker. It lives outside React, and outlasts any page. */
export class Rowgate {
  readonly link = new Store<Link>({ status: 'connecting' });
  readonly imports = new Store<ReadonlyMap<string, ImportState>>(new Map());
  readonly sending = new Store<ReadonlyMap<string, Sending>>(new Map());
  /** The import being set up. It outlasts a dry run, so that its settings can be changed afterwards. */
  readonly draft = new Store<Draft | undefined>(undefined);
  /** The draft's last dry run, which can be repeated for real. */
  readonly rehearsed = new Store<{ id: string; file: File; plan: ImportPlan } | undefined>(
    undefined,
  );
  readonly worker: Remote<ImportWorker>;
  readonly sentHere = new SentHere();
  readonly follower: Follower;

  constructor(private readonly url: string) {
    this.worker = wrap(
      new Worker(new URL('../worker/worker.ts', import.meta.url), { type: 'module' }),
    );
    this.follower = new Follower(this, url);
    addEventListener('beforeunload', (event) => {
      const parts = [...this.sending.get().values()];
      const isSending = parts.some(({ status }) => status === 'sending');
      if (isSending || this.draft.get()?.hasEdits) event.preventDefault();
    });
  }

  async connect(token = localStorage.getItem(TOKEN_KEY) ?? undefined): Promise<void> {
    try {
      await this.open(token);
      if (token !== undefined) localStorage.setItem(TOKEN_KEY, token);
    } catch (error) {
      const problem = messageOf(error);
      if (!hasErrorCode(error, 'unauthorized'))
        return this.link.set({ status: 'unreachable', problem });
      localStorage.removeItem(TOKEN_KEY);
      this.link.set({ status: 'locked', problem: token === undefined ? undefined : problem });
    }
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
    this.rehearsed.set(undefined);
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
          this.setSending(id, { status: 'stopped', problem: messageOf(error) });
          reject(new Error(messageOf(error)));
        })
        .finally(stopWaiting);
    });
  }

  private handle(event: WorkerEvent): void {
    const link = this.link.get();
    if (event.type === 'progress') {
      this.remember(event.state);
    } else if (event.type === 'refused') {
      this.link.set({ status: 'locked', problem: event.problem });
    } else if (event.isOnline) {
      // If the connection drops again meanwhile, the next reconnection catches up.
      this.catchUp().catch(() => undefined);
    } else if (link.status === 'online') {
      this.link.set({ ...link, status: 'offline' });
    }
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
