import { io, type Socket } from 'socket.io-client';
import {
  hasErrorCode,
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

export interface ConnectionOptions {
  /** The server's address, such as `http://localhost:3000`. */
  url: string;
  token?: string;
}

/** socket.io can't type an emit whose event is generic; `request` does it from the same map. */
type AnyRequest = Record<string, (request: unknown, ack: (reply: Reply<never>) => void) => void>;
type Unsubscribe = () => void;

const DEFAULT_PATIENCE_MS = 120_000;

/** A socket whose every request ends in a result or a `RowgateError`. It reconnects by itself. */
export class Connection {
  private readonly socket: Socket<ServerEvents, AnyRequest>;
  private readonly address: string;
  private readonly waits = new Set<(error: RowgateError) => void>();
  private isClosed = false;

  private constructor({ url, token }: ConnectionOptions) {
    const { origin, pathname } = new URL(url);
    this.address = origin;
    this.socket = io(origin, {
      path: pathname.replace(/\/$/, '') + SOCKET_PATH,
      transports: ['websocket'],
      auth: { version: PROTOCOL_VERSION, token } satisfies Handshake,
      forceNew: true,
      reconnectionDelay: 250,
      reconnectionDelayMax: 3000,
    });
    this.socket.on('disconnect', () => {
      // Anything still buffered would reach the server ahead of the resume.
      this.socket.sendBuffer = [];
      this.abandonWaits();
    });
  }

  static async open(options: ConnectionOptions): Promise<Connection> {
    const connection = new Connection(options);
    try {
      await connection.nextAttempt();
      return connection;
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  get isOnline(): boolean {
    return this.socket.connected;
  }

  request<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
    if (!this.isOnline) return Promise.reject(this.disconnected());
    return new Promise((resolve, reject) => {
      this.waits.add(reject);
      this.socket.emit<string>(name, request, (reply) => {
        this.waits.delete(reject);
        if (reply.ok) resolve(reply.result);
        else reject(new RowgateError(reply.error.code, reply.error.message));
      });
    });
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

  /** Runs `work` again after each lost connection, unless the server stays away for `patienceMs`. */
  async persistently<Result>(
    work: () => Promise<Result>,
    patienceMs = DEFAULT_PATIENCE_MS,
  ): Promise<Result> {
    for (;;) {
      try {
        return await work();
      } catch (error) {
        if (!hasErrorCode(error, 'disconnected')) throw error;
        await this.whenOnline(Date.now() + patienceMs);
      }
    }
  }

  /** Resolves once connected. Rejects if the server refuses us, or is still away at `deadline`. */
  private async whenOnline(deadline: number): Promise<void> {
    while (!this.isOnline) {
      try {
        await this.nextAttempt();
      } catch (error) {
        const isRefusal = !this.socket.active;
        if (isRefusal || Date.now() >= deadline) throw error;
      }
    }
  }

  close(): void {
    this.isClosed = true;
    this.socket.disconnect();
    this.abandonWaits();
  }

  private abandonWaits(): void {
    for (const abandon of this.waits) abandon(this.disconnected());
    this.waits.clear();
  }

  private nextAttempt(): Promise<void> {
    if (this.isClosed) return Promise.reject(this.disconnected());
    return new Promise((resolve, reject) => {
      this.waits.add(reject);
      const settle = (error?: Error & { data?: ErrorDetails }): void => {
        this.waits.delete(reject);
        this.socket.off('connect', settle).off('connect_error', settle);
        if (!error) resolve();
        else if (error.data) reject(new RowgateError(error.data.code, error.data.message));
        else reject(this.disconnected());
      };
      this.socket.on('connect', settle).on('connect_error', settle);
      // socket.io does not try again by itself after the server has hung up on purpose.
      if (!this.socket.active) this.socket.connect();
    });
  }

  private disconnected(): RowgateError {
    if (this.isClosed) return new RowgateError('disconnected', 'The connection was closed.');
    return new RowgateError(
      'disconnected',
      `Can't reach Rowgate at ${this.address}. Check that it is running.`,
    );
  }
}
