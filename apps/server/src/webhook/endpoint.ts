import { createHash } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { messageOf, RowgateError } from '#protocol';
import type { WebhookSettings } from '../common/settings.js';
import type { WebhookMessage } from '../stores/outbox.js';

export const TIMEOUT_MS = 15_000;
/** Base64 of 24 bytes or more, which is the least that the scheme allows. */
const SECRET = /^whsec_(?:[A-Za-z0-9+/]{4}){8,}(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/;

/** Signs and posts. A URL's path is often a secret itself, so it is never logged or stored. */
export class Endpoint {
  readonly key: string;
  readonly origin: string;
  private readonly url: URL;
  private readonly signer: Webhook;

  constructor({ url, secret = '' }: WebhookSettings) {
    this.url = new URL(url);
    if (this.url.username || this.url.password) {
      throw new RowgateError(
        'bad_configuration',
        "--webhook-url can't hold a user or password. The signature says who is calling.",
      );
    }
    if (!SECRET.test(secret.trim())) {
      throw new RowgateError(
        'bad_configuration',
        '--webhook-url needs ROWGATE_WEBHOOK_SECRET in the environment: whsec_ and 24 or more ' +
          'random bytes in base64. Make one with: echo whsec_$(openssl rand -base64 32)',
      );
    }
    this.signer = new Webhook(secret.trim());
    this.key = createHash('sha256').update(this.url.href).digest('hex');
    this.origin = this.url.origin;
  }

  /** Resolves with what went wrong, or with nothing once the receiver has the message. */
  async post({ id, payload }: WebhookMessage, stop: AbortSignal): Promise<string | undefined> {
    const now = new Date();
    const attempt = new AbortController();
    const abort = (): void => attempt.abort();
    const timer = setTimeout(abort, TIMEOUT_MS);
    stop.addEventListener('abort', abort);
    try {
      stop.throwIfAborted();
      const { ok, status } = await fetch(this.url, {
        method: 'POST',
        headers: {
          'content-type': 'application/json',
          'user-agent': 'Rowgate',
          'webhook-id': id,
          'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
          'webhook-signature': this.signer.sign(id, now, payload),
        },
        body: payload,
        redirect: 'manual',
        signal: attempt.signal,
      });
      return ok ? undefined : `it answered ${status}`;
    } catch (error) {
      if (attempt.signal.aborted || stop.aborted) return 'it did not answer in time';
      const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      return cause.code ?? messageOf(cause);
    } finally {
      // The answer's body is never read, since it could be endless.
      abort();
      clearTimeout(timer);
      stop.removeEventListener('abort', abort);
    }
  }
}
