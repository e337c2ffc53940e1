import type { Remote } from 'comlink';
import type { ImportState, RequestName, RequestOf, ResultOf, ServerInfo } from '#protocol';
import type { ImportWorker } from '../worker/import-worker.js';
import type { Embedding } from './embedding.js';
import type { Store } from './store.js';

/** This tab's part in an import. */
export type Sending = { status: 'sending' } | { status: 'stopped'; problem: string };

export type Link =
  | { status: 'connecting' }
  | { status: 'locked'; problem?: string }
  | { status: 'unreachable'; problem: string }
  | { status: 'online' | 'offline'; server: ServerInfo };

/** What the other stores need of `Rowgate`, which owns them. */
export interface ServerLink {
  readonly link: Store<Link>;
  readonly imports: Store<ReadonlyMap<string, ImportState>>;
  readonly sending: Store<ReadonlyMap<string, Sending>>;
  readonly worker: Remote<ImportWorker>;
  readonly embedding?: Embedding;

  request<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>>;

  remember(...states: ImportState[]): void;
}
