import type { ImportState, RequestName, RequestOf, ResultOf, RowgateError } from '#protocol';
import { Exchange } from './request-channel.js';
import { DEFAULT_RECONNECT_MS, withPatience, type OnWaiting } from './retry-policy.js';
import { TokenKeeper, type Token } from './token-source.js';
import { Line } from './transport.js';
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
  private readonly tokens: TokenKeeper;
  private readonly line: Line;
  private readonly exchange: Exchange;

  private constructor(private readonly options: ConnectionOptions) {
    this.tokens = new TokenKeeper(options.token);
    this.line = new Line(options.url, this.tokens);
    this.exchange = new Exchange(this.line);
    this.onOnlineChange((isOnline) => (isOnline ? void this.keepTokenFresh() : this.tokens.stop()));
  }

  static async open(options: ConnectionOptions, signal?: AbortSignal): Promise<Connection> {
    const connection = new Connection(options);
    const close = (): void => connection.close();
    signal?.addEventListener('abort', close);
    try {
      const patienceMs = options.waitsToOpen ? options.reconnectMs : 0;
      await connection.persistently(() => connection.line.nextAttempt(), patienceMs);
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
    return this.line.socket.connected;
  }

  /** Asks again while the server has no room. Batches must keep their order, so that is left to their sender. */
  request<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
    if (name === 'batch') return this.exchange.send(name, request);
    return whenAdmitted(this.onThisLine(() => this.exchange.send(name, request)));
  }

  /** Gives `send`, failing as disconnected once this line has gone: a new one owns no import. */
  onThisLine<Result>(send: () => Promise<Result>): () => Promise<Result> {
    const { id } = this.line.socket;
    return () => (this.line.socket.id === id ? send() : Promise.reject(this.line.whyDown()));
  }

  /** Called once, if the server signs us out or refuses a reconnection. That ends the connection. */
  onRefusal(listener: (error: RowgateError) => void): Unsubscribe {
    this.line.refusalListeners.add(listener);
    return () => this.line.refusalListeners.delete(listener);
  }

  onProgress(listener: (state: ImportState) => void): Unsubscribe {
    this.line.socket.on('progress', listener);
    return () => this.line.socket.off('progress', listener);
  }

  onOnlineChange(listener: (isOnline: boolean) => void): Unsubscribe {
    const notify = (): void => listener(this.isOnline);
    this.line.socket.on('connect', notify).on('disconnect', notify);
    return () => this.line.socket.off('connect', notify).off('disconnect', notify);
  }

  /** Runs `work` again while the server or its database is away. See `withPatience`. */
  persistently<Result>(
    work: (progressed: () => void) => Promise<Result>,
    patienceMs = this.options.reconnectMs ?? DEFAULT_RECONNECT_MS,
  ): Promise<Result> {
    const { onWaiting } = this.options;
    const pause = (ms: number): Promise<void> => this.pause(ms);
    return withPatience(
      { patienceMs, onWaiting, pause, hasGivenUp: () => this.line.isClosed },
      work,
    );
  }

  /** Ends early on connecting or closing. */
  pause(ms: number): Promise<void> {
    return this.line.pause(ms);
  }

  close(): void {
    this.line.close();
  }

  private async keepTokenFresh(): Promise<void> {
    if (!this.tokens.canRenew) return;
    // If the line drops, the next connection asks again.
    const lease = await this.request('hello', {}).catch(() => undefined);
    if (!this.isOnline) return;
    this.tokens.renewWithin(
      lease?.expiresInMs,
      async (token) => (await this.request('refresh', { token })).expiresInMs,
    );
  }
}
