import { msg } from '#messages';
import {
  errorFrom,
  KeyedError,
  PROTOCOL_VERSION,
  type ErrorDetails,
  type RowgateError,
  type WireError,
} from '#protocol';
import { Pauses } from './pauses.js';
import { openSocket, type ClientSocket, type SendHandshake } from './socket.js';
import type { TokenSource } from './token-source.js';

type ConnectError = Error & { data?: ErrorDetails };
type Reject = (error: RowgateError) => void;

const RETRY_MS = 1000;
/** The server could not tell who we are, which is not to say no. */
const PASSING_CODES: readonly string[] = [
  'database_unavailable',
  'database_error',
  'internal_error',
  'rate_limited',
  'sign_in_timeout',
];

/** Keeps a socket connected and signed in, until it is closed or the server refuses it for good. */
export class Transport {
  readonly socket: ClientSocket;
  readonly refusalListeners = new Set<Reject>();
  isClosed = false;
  private readonly openings = new Set<Reject>();
  private readonly pauses = new Pauses();
  /** Why the server could not let us in at the last try. */
  private obstacle: RowgateError | undefined;
  /** Why the server will have no more of us. */
  private refusal: RowgateError | undefined;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly url: string,
    private readonly tokens: TokenSource,
  ) {
    this.socket = openSocket(url, (send) => void this.introduce(send))
      .on('connect', () => {
        this.obstacle = undefined;
        this.pauses.endAll();
      })
      .on('disconnect', () => this.abandonOpenings())
      .on('signedOut', (error) => this.signOut(error))
      .on('connect_error', ({ data }: ConnectError) => this.noteFailedTry(data));
  }

  /** Settles with the next try at connecting, or at once if there is no need of one. */
  nextAttempt(): Promise<void> {
    if (this.isClosed) return Promise.reject(this.whyDown());
    if (this.socket.connected) return Promise.resolve();
    return new Promise((resolve, reject) => {
      this.openings.add(reject);
      const settle = (error?: ConnectError): void => {
        this.openings.delete(reject);
        this.socket.off('connect', settle).off('connect_error', settle);
        if (!error) resolve();
        else if (error.data) reject(errorFrom(error.data));
        else reject(this.whyDown());
      };
      this.socket.on('connect', settle).on('connect_error', settle);
      this.keepConnecting();
    });
  }

  /** Ends early on connecting or closing. */
  pause(ms: number): Promise<void> {
    this.keepConnecting();
    return this.pauses.take(ms);
  }

  /** With a fresh token to be had this is only a lost connection, as after a laptop's sleep. */
  signOut(details: WireError): void {
    if (!this.tokens.canRenew) return this.giveUp(errorFrom(details));
    this.reconnectIn(0);
    this.socket.disconnect();
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.retryTimer);
    this.socket.disconnect();
    this.abandonOpenings();
    this.pauses.endAll();
  }

  whyDown(): RowgateError {
    if (this.refusal) return this.refusal;
    if (this.isClosed) return new KeyedError('disconnected', msg('connection.closed'));
    if (this.obstacle) return this.obstacle;
    return new KeyedError(
      'disconnected',
      msg('connection.unreachable', { origin: new URL(this.url).origin }),
    );
  }

  private async introduce(send: SendHandshake): Promise<void> {
    const { engine } = this.socket.io;
    try {
      const token = await this.tokens.forHandshake();
      // The transport may have dropped meanwhile, and the next one makes its own introduction.
      if (engine.readyState === 'open') send({ version: PROTOCOL_VERSION, token });
    } catch (error) {
      this.giveUp(error as RowgateError);
    }
  }

  private noteFailedTry(answer: ErrorDetails | undefined): void {
    const error = answer && errorFrom(answer);
    this.obstacle = error?.code === 'database_unavailable' ? error : undefined;
    if (!error) return;
    if (PASSING_CODES.includes(error.code)) this.reconnectIn(RETRY_MS);
    else this.giveUp(error);
  }

  /** socket.io does not try again by itself after the server has hung up on purpose. */
  private keepConnecting(): void {
    if (!this.isClosed && !this.socket.active && !this.retryTimer) this.socket.connect();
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

  private abandonOpenings(): void {
    for (const abandon of this.openings) abandon(this.whyDown());
    this.openings.clear();
  }
}
