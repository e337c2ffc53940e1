import { RowgateError, type RequestName, type RequestOf, type ResultOf } from '#protocol';
import { Pulse } from './keepalive.js';
import { Oversize } from './oversize-guard.js';
import { hangUp } from './socket.js';
import type { Line } from './transport.js';

const SIGNED_OUT_CODES: readonly string[] = ['unauthorized', 'token_expired'];

/** Sends requests on a line, once each, and sees that none is left without an answer or an error. */
export class Exchange {
  private readonly waits = new Set<(error: RowgateError) => void>();
  private readonly oversize = new Oversize();
  private readonly pulse = new Pulse({
    isAwaitingReply: () => this.waits.size > 0,
    probe: () => void this.send('hello', {}).catch(() => undefined),
    hangUp: () => hangUp(this.line.socket),
  });

  constructor(private readonly line: Line) {
    line.socket.on('connect', () => this.pulse.start());
    line.socket.on('refused', ({ code, message }) => {
      if (code === 'limit_exceeded') this.oversize.refuseLargest(message);
    });
    line.socket.on('disconnect', (_, details) => {
      this.oversize.disconnected(details);
      this.pulse.stop();
      for (const abandon of this.waits) abandon(line.whyDown());
      this.waits.clear();
    });
  }

  send<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
    const { line } = this;
    if (!line.socket.connected) return Promise.reject(line.whyDown());
    return new Promise((resolve, reject) => {
      this.waits.add(reject);
      this.oversize.sent(reject, request);
      line.socket.emit<string>(name, request, (reply) => {
        this.pulse.heard();
        // A request can cross the news. A refused new token leaves the old one standing.
        if (!reply.ok && name !== 'refresh' && SIGNED_OUT_CODES.includes(reply.error.code))
          line.signOut(reply.error);
        this.waits.delete(reject);
        this.oversize.answered(reject);
        if (reply.ok) resolve(reply.result);
        else reject(new RowgateError(reply.error.code, reply.error.message));
      });
    });
  }
}
