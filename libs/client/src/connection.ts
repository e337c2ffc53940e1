import { io, type Socket } from 'socket.io-client';
import {
  PROTOCOL_VERSION,
  RowgateError,
  SOCKET_PATH,
  type ErrorDetails,
  type Handshake,
  type ImportState,
  type Reply,
  type RequestName,
  type RequestOf,
  type ResultOf,
  type ServerEvents,
} from '#protocol';
import { DEFAULT_RECONNECT_MS, withPatience, type OnWaiting } from './patience.js';
import { Pulse } from './pulse.js';
import { Oversize } from './oversize.js';
import { TokenKeeper, type Token } from './token-keeper.js';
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

/** socket.io can't type an emit whose event is generic; `request` does it from the same map. */
type AnyRequest = Record<string, (request: unknown, ack: (reply: Reply<never>) => void) => void>;
type Unsubscribe = () => void;
type ConnectError = Error & { data?: ErrorDetails };

const RETRY_MS = 1000;
const SIGNED_OUT_CODES: readonly string[] = ['unauthorized', 'token_expired'];
/** The server could not tell who we are, which is not to say no. */
const PASSING_CODES: readonly string[] = [
  'database_unavailable',
  'database_error',
  'internal_error',
  'rate_limited',
  'sign_in_timeout',
];

/** A socket whose every request ends in a result or a `RowgateError`. It reconnects by itself. */
export class Connection {
  private readonly socket: Socket<ServerEvents, AnyRequest>;
  private readonly address: string;
  private readonly oversize = new Oversize();
  private readonly waits = new Set<(error: RowgateError) => void>();
  private readonly refusalListeners = new Set<(error: RowgateError) => void>();
  private readonly tokens: TokenKeeper;
  private readonly pauses = new Set<() => void>();
  private readonly pulse = new Pulse({
    isAwaitingReply: () => this.waits.size > 0,
    probe: () => void this.request('hello', {}).catch(() => undefined),
    hangUp: () => this.hangUp(),
  });
  private isClosed = false;
  /** Why the server could not let us in at the last try. */
  private obstacle: RowgateError | undefined;
  /** Why the server will have no more of us. */
  private refusal: RowgateError | undefined;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;

  private constructor(private readonly options: ConnectionOptions) {
    const { url, token } = options;
    const { origin, pathname } = new URL(url);
    this.address = origin;
    this.tokens = new TokenKeeper(token);
    this.socket = io(origin, {
      path: pathname.replace(/\/$/, '') + SOCKET_PATH,
      transports: ['websocket'],
      auth: (send) => void this.introduce(send),
      forceNew: true,
      reconnectionDelay: 250,
      reconnectionDelayMax: 3000,
    });
    this.socket.on('refused', ({ code, message }) => {
      if (code === 'limit_exceeded') this.oversize.refuseLargest(message);
    });
    this.socket.on('disconnect', (_, details) => {
      this.oversize.disconnected(details);
      // Anything still buffered would reach the server ahead of the resume.
      this.socket.sendBuffer = [];
      this.tokens.stop();
      this.pulse.stop();
      this.abandonWaits();
    });
    this.socket.on('connect', () => {
      this.obstacle = undefined;
      this.pulse.start();
      this.endPauses();
      void this.keepTokenFresh();
    });
    this.socket.on('signedOut', (error) => this.signOut(error));
    this.socket.on('connect_error', ({ data }: ConnectError) => {
      this.obstacle =
        data?.code === 'database_unavailable'
          ? new RowgateError(data.code, data.message)
          : undefined;
      if (!data) return;
      if (PASSING_CODES.includes(data.code)) this.reconnectIn(RETRY_MS);
      else this.giveUp(new RowgateError(data.code, data.message));
    });
  }

  static async open(options: ConnectionOptions, signal?: AbortSignal): Promise<Connection> {
    const connection = new Connection(options);
    const close = (): void => connection.close();
    signal?.addEventListener('abort', close);
    try {
      const patienceMs = options.waitsToOpen ? options.reconnectMs : 0;
      await connection.persistently(() => connection.nextAttempt(), patienceMs);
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
    return this.socket.connected;
  }

  /** Asks again while the server has no room. Batches must keep their order, so that is left to their sender. */
  request<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
    if (name === 'batch') return this.emit(name, request);
    return whenAdmitted(this.onThisLine(() => this.emit(name, request)));
  }

  /** Gives `send`, failing as disconnected once this line has gone: a new one owns no import. */
  onThisLine<Result>(send: () => Promise<Result>): () => Promise<Result> {
    const { id } = this.socket;
    return () => (this.socket.id === id ? send() : Promise.reject(this.disconnected()));
  }

  private emit<Name extends RequestName>(
    name: Name,
    request: RequestOf<Name>,
  ): Promise<ResultOf<Name>> {
    if (!this.isOnline) return Promise.reject(this.disconnected());
    return new Promise((resolve, reject) => {
      this.waits.add(reject);
      this.oversize.sent(reject, request);
      this.socket.emit<string>(name, request, (reply) => {
        this.pulse.heard();
        // A request can cross the news. A refused new token leaves the old one standing.
        if (!reply.ok && name !== 'refresh' && SIGNED_OUT_CODES.includes(reply.error.code))
          this.signOut(reply.error);
        this.waits.delete(reject);
        this.oversize.answered(reject);
        if (reply.ok) resolve(reply.result);
        else reject(new RowgateError(reply.error.code, reply.error.message));
      });
    });
  }

  /** Called once, if the server signs us out or refuses a reconnection. That ends the connection. */
  onRefusal(listener: (error: RowgateError) => void): Unsubscribe {
    this.refusalListeners.add(listener);
    return () => this.refusalListeners.delete(listener);
  }

  onProgress(listener: (state: ImportState) => void): Unsubscribe {
    this.socket.on('progress', listener);
    return () => this.socket.off('progress', listener);
  }

  onOnlineChange(listener: (isOnline: boolean) => void): Unsubscribe {
    const notify = (): void => listener(this.isOnline);
    this.socket.on('connect', notify).on('disconnect', notify);
    return () => this.socket.off('connect', notify).off('disconnect', notify);
  }

  /** Runs `work` again while the server or its database is away. See `withPatience`. */
  persistently<Result>(
    work: (progressed: () => void) => Promise<Result>,
    patienceMs = this.options.reconnectMs ?? DEFAULT_RECONNECT_MS,
  ): Promise<Result> {
    const { onWaiting } = this.options;
    const pause = (ms: number): Promise<void> => this.pause(ms);
    return withPatience({ patienceMs, onWaiting, pause, hasGivenUp: () => this.isClosed }, work);
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.retryTimer);
    this.socket.disconnect();
    this.abandonWaits();
    this.endPauses();
  }

  /** Ends early on connecting or closing. */
  pause(ms: number): Promise<void> {
    this.keepConnecting();
    return new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        this.pauses.delete(end);
        resolve();
      };
      const timer = setTimeout(end, ms);
      this.pauses.add(end);
    });
  }

  private endPauses(): void {
    for (const end of this.pauses) end();
  }

  /** socket.io does not try again by itself after the server has hung up on purpose. */
  private keepConnecting(): void {
    if (!this.isClosed && !this.socket.active && !this.retryTimer) this.socket.connect();
  }

  private hangUp(): void {
    const { engine } = this.socket.io;
    // In Node, a socket that waits for the other end's goodbye would keep the process alive.
    const { ws } = engine.transport as unknown as { ws?: { terminate?: () => void } };
    ws?.terminate?.();
    engine.close();
  }

  private async introduce(send: (handshake: Handshake) => void): Promise<void> {
    const { engine } = this.socket.io;
    try {
      const token = await this.tokens.forHandshake();
      // The line may have dropped meanwhile, and the next one makes its own introduction.
      if (engine.readyState === 'open') send({ version: PROTOCOL_VERSION, token });
    } catch (error) {
      this.giveUp(error as RowgateError);
    }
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

  /** With a fresh token to be had this is only a lost connection, as after a laptop's sleep. */
  private signOut({ code, message }: ErrorDetails): void {
    if (!this.tokens.canRenew) return this.giveUp(new RowgateError(code, message));
    this.reconnectIn(0);
    this.socket.disconnect();
  }

  private reconnectIn(delayMs: number): void {
    if (this.isClosed) return;
    this.retryTimer ??= setTimeout(() => {
      this.retryTimer = undefined;
      this.socket.connect();
    }, delayMs);
  }

  private giveUp(refusal: RowgateError): void {
    if (this.isClosed) return;
    this.refusal = refusal;
    this.close();
    for (const listener of this.refusalListeners) listener(refusal);
  }

  private abandonWaits(): void {
    for (const abandon of this.waits) abandon(this.disconnected());
    this.waits.clear();
  }

  private nextAttempt(): Promise<void> {
    if (this.isClosed) return Promise.reject(this.disconnected());
    if (this.isOnline) return Promise.resolve();
    return new Promise((resolve, reject) => {
      this.waits.add(reject);
      const settle = (error?: ConnectError): void => {
        this.waits.delete(reject);
        this.socket.off('connect', settle).off('connect_error', settle);
        if (!error) resolve();
        else if (error.data) reject(new RowgateError(error.data.code, error.data.message));
        else reject(this.disconnected());
      };
      this.socket.on('connect', settle).on('connect_error', settle);
      this.keepConnecting();
    });
  }

  private disconnected(): RowgateError {
    if (this.refusal) return this.refusal;
    if (this.isClosed) return new RowgateError('disconnected', 'The connection was closed.');
    if (this.obstacle) return this.obstacle;
    return new RowgateError(
      'disconnected',
      `Can't reach Rowgate at ${this.address}. Check that it is running.`,
    );
  }
}
