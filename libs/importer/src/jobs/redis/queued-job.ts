import { randomUUID } from 'node:crypto';

/**
 * A job that waits for a server. Until one takes it, `owner` is stored as its import's owner, and
 * taking it replaces that under the import's lock. So a job that is delivered twice is good once.
 */
export interface QueuedJob {
  id: string;
  owner: string;
}

export const QUEUED_PREFIX = 'queued/';

export function newQueuedOwner(): string {
  return QUEUED_PREFIX + randomUUID();
}
