import { t } from '#messages';
import { RowgateError } from '#protocol';

/** WebSocket's close code for a message that is too big. A proxy may send it too. */
const MESSAGE_TOO_BIG = 1009;

type Reject = (error: RowgateError) => void;

/**
 * A server hangs up on a message that is too large, and can't say which. The largest unanswered
 * request is refused for good, or it would be sent again on every new connection.
 */
export class OversizeGuard {
  private readonly unanswered = new Map<Reject, object>();

  sent(reject: Reject, request: object): void {
    this.unanswered.set(reject, request);
  }

  answered(reject: Reject): void {
    this.unanswered.delete(reject);
  }

  /** Takes what socket.io tells of a disconnection. */
  disconnected(details: unknown): void {
    const { context } = (details ?? {}) as { context?: { code?: number } };
    if (context?.code === MESSAGE_TOO_BIG) this.refuseLargest(t('connection.messageTooLarge'));
    this.unanswered.clear();
  }

  refuseLargest(message: string): void {
    const sizes = Array.from(this.unanswered, ([reject, request]) => ({
      reject,
      size: sizeOf(request),
    }));
    const [largest] = sizes.sort((one, other) => other.size - one.size);
    largest?.reject(new RowgateError('limit_exceeded', message));
  }
}

function sizeOf(request: object): number {
  const { rows } = request as { rows?: Uint8Array };
  return (rows ?? JSON.stringify(request)).length;
}
