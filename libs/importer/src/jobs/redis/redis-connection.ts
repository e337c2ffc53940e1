// The only file that imports the Redis libraries. It is loaded when a server is given Redis.
import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { createAdapter } from '@socket.io/redis-adapter';
import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { Server } from 'socket.io';
import type { RedisAddress } from '../../common/redis-option.js';
import type { QueuedJob } from './queued-job.js';

export interface Listeners {
  onChanged: (id: string) => void;
  /** Missing on a server that runs no jobs. `run` resolves when the job has come to rest. */
  worker?: { concurrency: number; run: (job: QueuedJob) => Promise<void> };
}

interface Announcements {
  changed: (id: unknown) => void;
}

const QUEUE = 'jobs';
const PING_MS = 1000;
/** A Redis that hangs closes no connection, so silence has to count as its loss. */
const SILENCE_MS = 5000;
/** Redis has lost its record of a job that is running, which harms neither the job nor the connection. */
const FORGOTTEN_JOB = /^(?:Missing (?:key|lock) for job|could not renew lock)/;

/** The adapter awaits none of its commands, so one that fails would end the process. */
class Client extends Redis {
  override sendCommand(...parts: Parameters<Redis['sendCommand']>): unknown {
    parts[0].promise.catch(() => undefined);
    return super.sendCommand(...parts);
  }
}

/** One spell of being connected. Any fault ends it for good, so that nothing piles up in an outage. */
export class RedisConnection {
  private readonly ending = new AbortController();
  private readonly publisher: Redis;
  private readonly subscriber: Redis;
  private relay: Server<Announcements, Announcements, Announcements> | undefined;
  private queue: Queue<QueuedJob> | undefined;
  private worker: Worker<QueuedJob> | undefined;

  constructor(address: RedisAddress) {
    this.publisher = this.createClient(address);
    this.subscriber = this.createClient(address);
  }

  /** Rejects, with the cause, once the connection is lost or closed. */
  async run(prefix: string, listeners: Listeners, onReady: () => void): Promise<never> {
    const { publisher, subscriber } = this;
    const { signal } = this.ending;
    try {
      await this.inTime(Promise.all([publisher.connect(), subscriber.connect()]));
      signal.throwIfAborted();
      this.startRelay(prefix, listeners);
      this.startJobs(prefix, listeners);
      for (let isFirst = true; ; isFirst = false) {
        await this.inTime(Promise.all([publisher.ping(), subscriber.ping()]));
        if (isFirst) onReady();
        await sleep(PING_MS, undefined, { signal });
      }
    } catch (error) {
      this.close(error);
      throw signal.reason;
    }
  }

  announce(id: string): void {
    this.relay?.serverSideEmit('changed', id);
  }

  enqueue(job: QueuedJob): void {
    this.queue
      ?.add('job', job, { jobId: job.owner, removeOnComplete: true, removeOnFail: true })
      .catch((error: unknown) => this.close(error));
  }

  /** Waits for nothing, since Redis may never answer. Jobs that are running go on. */
  close(cause?: unknown): void {
    if (this.ending.signal.aborted) return;
    this.ending.abort(cause);
    this.worker?.close(true).catch(() => undefined);
    this.queue?.close().catch(() => undefined);
    this.publisher.disconnect();
    this.subscriber.disconnect();
  }

  private createClient({ isTls, ...address }: RedisAddress): Redis {
    const client = new Client({
      ...address,
      tls: isTls ? { servername: isIP(address.host) ? undefined : address.host } : undefined,
      lazyConnect: true,
      retryStrategy: null,
      maxRetriesPerRequest: null,
      connectTimeout: SILENCE_MS,
      disconnectTimeout: 0,
    });
    return client.on('error', (error) => this.close(error)).on('end', () => this.close());
  }

  /**
   * The adapter gets a socket.io server with no clients. On the gateway's, it would broadcast past
   * the check of who may see an import, and give the clients' tokens to whoever asked Redis.
   */
  private startRelay(prefix: string, { onChanged }: Listeners): void {
    const adapter = createAdapter(this.publisher, this.subscriber, { key: prefix });
    this.relay = new Server({ adapter, serveClient: false });
    this.relay.on('changed', (id) => {
      if (typeof id === 'string') onChanged(id);
    });
  }

  private startJobs(prefix: string, { worker }: Listeners): void {
    // Its check also warns of eviction, which does no harm here.
    const options = { connection: this.publisher, prefix, skipVersionCheck: true };
    const onError = (error: Error): void => {
      if (!FORGOTTEN_JOB.test(error.message)) this.close(error);
    };
    this.queue = new Queue<QueuedJob>(QUEUE, options).on('error', onError);
    if (!worker) return;
    this.worker = new Worker<QueuedJob>(QUEUE, ({ data }) => worker.run(data), {
      ...options,
      concurrency: worker.concurrency,
      // Its pause after a fault would keep a stopping process alive.
      runRetryDelay: PING_MS,
    }).on('error', onError);
  }

  private async inTime(answer: Promise<unknown>): Promise<void> {
    const silence = Object.assign(new Error('Redis does not answer.'), { code: 'ETIMEDOUT' });
    const timer = setTimeout(() => this.close(silence), SILENCE_MS);
    await answer.finally(() => clearTimeout(timer));
  }
}
