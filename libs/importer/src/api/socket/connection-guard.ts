import type { Socket } from 'socket.io';
import { msg } from '#messages';
import { detailsOf, KeyedError, RowgateError } from '#protocol';
import { isHandshake, malformedFrame, refuseFrame } from './frames.js';

/** The engine.io connection below a socket. */
export type EngineSocket = Socket['conn'];

/** A token and its wrapping. Until then a stranger gets no more of our memory. */
const MOST_BYTES_BEFORE_SIGN_IN = 64 * 1024;
/** A few of the largest replies. A client that is further behind is not reading. */
const MOST_UNREAD_BYTES = 32 * 1024 * 1024;
/** What a queued packet takes besides its text. */
const PACKET_BYTES = 256;
/** Time for a refusal to arrive, before a client that does not hang up is cut off. */
const LINGER_MS = 1000;

/** Stands between one connection and socket.io's parser, which would hang up without a word. */
export class ConnectionGuard {
  private stage: 'new' | 'introduced' | 'signed in' | 'ended' = 'new';
  private earlyBytes = 0;
  private queuedBytes = 0;
  private timer: NodeJS.Timeout;

  constructor(
    private readonly connection: EngineSocket,
    signInMs: number,
  ) {
    const late = `No sign-in came within ${signInMs / 1000} s.`;
    this.timer = setTimeout(() => this.refuse(new RowgateError('sign_in_timeout', late)), signInMs);
    connection.once('close', () => this.end());
    connection.request.socket.on('data', this.countEarlyBytes);
    this.screenFrames();
    this.boundUnreadReplies();
  }

  signedIn(): void {
    this.connection.request.socket.off('data', this.countEarlyBytes);
    if (this.stage === 'introduced') this.stage = 'signed in';
  }

  /** Says why, and hangs up. */
  refuse(refusal: RowgateError): void {
    if (this.stage === 'ended') return;
    const error = detailsOf(refusal);
    this.connection.write(
      this.stage === 'signed in'
        ? `2${JSON.stringify(['refused', error])}`
        : `4${JSON.stringify({ message: error.message, data: error })}`,
    );
    this.end();
    this.connection.close();
  }

  /** Hears no more, and soon cuts the connection. */
  end(): void {
    if (this.stage === 'ended') return;
    this.stage = 'ended';
    clearTimeout(this.timer);
    const { socket } = this.connection.request;
    this.timer = setTimeout(() => socket.destroy(), LINGER_MS).unref();
  }

  private readonly countEarlyBytes = (chunk: Buffer): void => {
    this.earlyBytes += chunk.length;
    if (this.earlyBytes <= MOST_BYTES_BEFORE_SIGN_IN) return;
    this.refuse(new KeyedError('limit_exceeded', msg('request.tooLargeBeforeSignIn')));
    this.connection.request.socket.pause();
  };

  private screenFrames(): void {
    const { connection } = this;
    const parsers = connection.listeners('data') as ((frame: unknown) => void)[];
    connection.removeAllListeners('data').on('data', (frame: unknown) => {
      const refusal = this.judge(frame);
      if (refusal) this.refuse(refusal);
      else for (const parse of parsers) parse(frame);
    });
    connection.on('packet', ({ type }: { type: string }) => {
      if (!['message', 'pong', 'close'].includes(type)) this.refuse(malformedFrame());
    });
  }

  private judge(frame: unknown): RowgateError | undefined {
    if (this.stage === 'signed in') return refuseFrame(frame);
    if (this.stage !== 'new' || !isHandshake(frame)) return malformedFrame();
    this.stage = 'introduced';
    clearTimeout(this.timer);
    return undefined;
  }

  private boundUnreadReplies(): void {
    const { socket } = this.connection.request;
    this.connection.on('flush', () => (this.queuedBytes = 0));
    this.connection.on('packetCreate', ({ data }: { data?: { length: number } }) => {
      if (this.queuedBytes + socket.writableLength > MOST_UNREAD_BYTES) socket.destroy();
      this.queuedBytes += PACKET_BYTES + (data?.length ?? 0);
    });
  }
}
