import { Logger } from '@nestjs/common';
import type { Database, StandaloneEvent } from '#importer';
import { Outbox } from '../stores/outbox.js';
import type { Endpoint } from './endpoint.js';
import { messageFor } from './message.js';
import { WebhookSender } from './webhook-sender.js';

export interface Webhook {
  tell: (event: StandaloneEvent) => void;
  close: () => Promise<void>;
}

/** A server that stops will be back. A command's is gone until the next run, so it waits longer. */
const GRACE_MS = { server: 500, command: 3000 };

export function startWebhook(endpoint: Endpoint, database: Database, isPrivate = false): Webhook {
  const logger = new Logger('Rowgate');
  // A private server keeps no log, but whoever reads a cron job's output should hear of this.
  const warn = (message: string): void =>
    isPrivate ? console.error(`rowgate: ${message}`) : logger.warn(message);
  const sender = new WebhookSender(endpoint, new Outbox(database, endpoint.key), warn);
  sender.start();
  return {
    tell(event) {
      if (!event.import.dryRun) sender.send(messageFor(event));
    },
    close: () => sender.close(isPrivate ? GRACE_MS.command : GRACE_MS.server),
  };
}
