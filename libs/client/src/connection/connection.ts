import type { ImportState, RequestName, RequestOf, ResultOf, RowgateError } from '#protocol';
import { RequestChannel } from './request-channel.js';
import { DEFAULT_RECONNECT_MS, retrying, type OnWaiting } from './retry-policy.js';
import { TokenSource, type Token } from './token-source.js';
import { Transport } from './transport.js';
import { whenAdmitted } from './when-admitted.js';

export interface ConnectionOptions {
  /** The server's address, such as `http://localhost:3000`. */
  url: string;
  /** A function is asked at each connection, and before its last token expires. */
  token?: Token;
  /** How long `persistently` waits without progress. */
  reconnectMs?: number;
  /** Waits as long for the first connection, which otherwise gets one try. */
  waitsToOpen?: boolean;
  onWaiting?: OnWaiting;
}

type Unsubscribe = () => void;

/** A socket whose every request ends in a result or a `RowgateError`. It reconnects by itself. */
export class Connection {
  private readonly tokens: TokenSource;
  private readonly transport: Transport;
  private readonly channel: RequestChannel;

  private constructor(private readonly options: ConnectionOptions) {
    this.tokens = new TokenSource(options.token);
    this.transport = new Transport(options.url, this.tokens);
    this.channel = new RequestChannel(this.transport);
    this.onOnlineChange((isOnline) => (isOnline ? void this.keepTokenFresh() : this.tokens.stop()));
  }

  static async open(options: ConnectionOptions, signal?: AbortSignal): Promise<Connection> {
    const connection = new Connection(options);
    const close = (): void => connection.close();
    signal?.addEventListener('abort', close);
    try {
      const timeoutMs = options.waitsToOpen ? options.reconnectMs : 0;
      await connection.persistently(() => connection.transport.nextAttempt(), timeoutMs);
      return connection;
    } catch (error) {
      close();
      signal?.throwIfAborted();
      throw error;
    } finally {
      signal?.removeEventListener('abort', close);
    }
  }

  get isOnline(): boolean {
    return this.transport.socket.connected;
  }

  /** Asks again while the server has no room. Batches must keep their order, so that is left to their sender. */
  request<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
    if (name === 'batch') return this.channel.send(name, request);
    return whenAdmitted(this.onThisConnection(() => this.channel.send(name, request)));
  }

  /** Gives `send`, failing as disconnected once this transport has gone: a new one owns no import. */
  onThisConnection<Result>(send: () => Promise<Result>): () => Promise<Result> {
    const { id } = this.transport.socket;
    return () =>
      this.transport.socket.id === id ? send() : Promise.reject(this.transport.whyDown());
  }

  /** Called once, if the server signs us out or refuses a reconnection. That ends the connection. */
  onRefusal(listener: (error: RowgateError) => void): Unsubscribe {
    this.transport.refusalListeners.add(listener);
    return () => this.transport.refusalListeners.delete(listener);
  }

  onProgress(listener: (state: ImportState) => void): Unsubscribe {
    this.transport.socket.on('progress', listener);
    return () => this.transport.socket.off('progress', listener);
  }

  onOnlineChange(listener: (isOnline: boolean) => void): Unsubscribe {
    const notify = (): void => listener(this.isOnline);
    this.transport.socket.on('connect', notify).on('disconnect', notify);
    return () => this.transport.socket.off('connect', notify).off('disconnect', notify);
  }

  /** Runs `work` again while the server or its database is away. See `retrying`. */
  persistently<Result>(
    work: (progressed: () => void) => Promise<Result>,
    timeoutMs = this.options.reconnectMs ?? DEFAULT_RECONNECT_MS,
  ): Promise<Result> {
    const { onWaiting } = this.options;
    const pause = (ms: number): Promise<void> => this.pause(ms);
    return retrying(
      { timeoutMs, onWaiting, pause, hasGivenUp: () => this.transport.isClosed },
      work,
    );
  }

  /** Ends early on connecting or closing. */
  pause(ms: number): Promise<void> {
    return this.transport.pause(ms);
  }

  close(): void {
    this.transport.close();
  }

  private async keepTokenFresh(): Promise<void> {
    if (!this.tokens.canRenew) return;
    // If the transport drops, the next connection asks again.
    const lease = await this.request('hello', {}).catch(() => undefined);
    if (!this.isOnline) return;
    this.tokens.renewWithin(
      lease?.expiresInMs,
      async (token) => (await this.request('refresh', { token })).expiresInMs,
    );
  }
}
