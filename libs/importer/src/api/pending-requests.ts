import { msg } from '#messages';
import { KeyedError, type RowgateError } from '#protocol';

export function serverStopping(): RowgateError {
  return new KeyedError('server_stopping', msg('request.serverStopping'));
}

/** The requests that are being worked on, so that a server can answer them before it stops. */
export class PendingRequests {
  private readonly pending = new Set<Promise<unknown>>();
  private isClosed = false;

  async take<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.isClosed) throw serverStopping();
    const working = work();
    this.pending.add(working);
    return working.finally(() => this.pending.delete(working));
  }

  /** Takes no more, and resolves when those in hand have ended. */
  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled(this.pending);
  }
}
