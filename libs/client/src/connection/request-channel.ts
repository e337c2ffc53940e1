import {
  errorFrom,
  type RequestName,
  type RequestOf,
  type ResultOf,
  type RowgateError,
} from '#protocol';
import { Keepalive } from './keepalive.js';
import { OversizeGuard } from './oversize-guard.js';
import { hangUp } from './socket.js';
import type { Transport } from './transport.js';

const SIGNED_OUT_CODES: readonly string[] = ['unauthorized', 'token_expired'];

/** Sends requests on a transport, once each, and sees that none is left without an answer or an error. */
export class RequestChannel {
  private readonly waits = new Set<(error: RowgateError) => void>();
  private readonly oversize = new OversizeGuard();
  private readonly keepalive = new Keepalive({
    isAwaitingReply: () => this.waits.size > 0,
    probe: () => void this.send('hello', {}).catch(() => undefined),
    hangUp: () => hangUp(this.transport.socket),
  });

  constructor(private readonly transport: Transport) {
    transport.socket.on('connect', () => this.keepalive.start());
    transport.socket.on('refused', ({ code, message }) => {
      if (code === 'limit_exceeded') this.oversize.refuseLargest(message);
    });
    transport.socket.on('disconnect', (_, details) => {
      this.oversize.disconnected(details);
      this.keepalive.stop();
      for (const abandon of this.waits) abandon(transport.whyDown());
      this.waits.clear();
    });
  }

  send<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
    const { transport } = this;
    if (!transport.socket.connected) return Promise.reject(transport.whyDown());
    return new Promise((resolve, reject) => {
      this.waits.add(reject);
      this.oversize.sent(reject, request);
      transport.socket.emit<string>(name, request, (reply) => {
        this.keepalive.heard();
        // A request can cross the news. A refused new token leaves the old one standing.
        if (!reply.ok && name !== 'refresh' && SIGNED_OUT_CODES.includes(reply.error.code))
          transport.signOut(reply.error);
        this.waits.delete(reject);
        this.oversize.answered(reject);
        if (reply.ok) resolve(reply.result);
        else reject(errorFrom(reply.error));
      });
    });
  }
}
