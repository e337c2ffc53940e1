import { Logger } from '@nestjs/common';
import type { Database, StandaloneEvent } from '#importer';
import type { Endpoint } from './endpoint.js';
import { messageFor } from './message.js';
import { Outbox } from './outbox.js';
import { Courier } from './webhook-sender.js';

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
  const courier = new Courier(endpoint, new Outbox(database, endpoint.key), warn);
  courier.start();
  return {
    tell(event) {
      if (!event.import.dryRun) courier.send(messageFor(event));
    },
    close: () => courier.close(isPrivate ? GRACE_MS.command : GRACE_MS.server),
  };
}
