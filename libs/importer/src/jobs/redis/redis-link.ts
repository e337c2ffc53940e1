import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable, Logger } from '@nestjs/common';
import { OPTIONS, type InternalOptions } from '../../common/options.js';
import {
  parseRedisUrl,
  redisOf,
  refuseRedisWithSqlite,
  type RedisAddress,
} from '../../common/redis-option.js';
import { Database } from '../../database/database.js';
import { ServerStore } from '../../stores/server-store.js';
import type { QueuedJob } from './queued-job.js';
import type { Listeners, RedisConnection } from './redis-connection.js';

const RETRY_MS = 1000;
/** A server starts without Redis rather than not at all. */
const START_WAIT_MS = 2000;
/** A Redis that takes connections and refuses writes would otherwise fill the log. */
const WARNING_GAP_MS = 60_000;

/** Keeps a connection to Redis when it can. What is sent without one is dropped: it is all in the database. */
@Injectable()
export class RedisLink {
  private readonly address: RedisAddress | undefined;
  private readonly logger = new Logger('Rowgate');
  private ready: RedisConnection | undefined;
  private warnedAt = -Infinity;
  private isLossLogged = false;

  constructor(
    private readonly database: Database,
    private readonly servers: ServerStore,
    @Inject(OPTIONS) options: InternalOptions,
  ) {
    const redis = redisOf(options);
    this.address = redis && parseRedisUrl(redis.url);
    if (redis && !database.hasOtherConnections) refuseRedisWithSqlite();
  }

  get isConfigured(): boolean {
    return this.address !== undefined;
  }

  get isUp(): boolean {
    return this.ready !== undefined;
  }

  /** Resolves once the first try has had its chance. The link lasts until `signal` is aborted. */
  async open(listeners: Listeners, signal: AbortSignal): Promise<void> {
    const { address } = this;
    if (!address) return;
    const { RedisConnection } = await import('./redis-connection.js');
    const prefix = await this.findKeyPrefix();

    const connect = async (onTried: () => void): Promise<void> => {
      while (!signal.aborted) {
        const connection = new RedisConnection(address);
        const close = (): void => connection.close();
        signal.addEventListener('abort', close);
        const onReady = (): void => {
          this.noteReady(connection);
          onTried();
        };
        const cause = await connection.run(prefix, listeners, onReady).catch(codeOf);
        signal.removeEventListener('abort', close);
        this.noteLoss(address, cause, signal);
        onTried();
        await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
      }
    };
    await new Promise<void>((resolve) => {
      setTimeout(resolve, START_WAIT_MS).unref();
      void connect(resolve);
    });
  }

  announce(id: string): void {
    this.ready?.announce(id);
  }

  enqueue(job: QueuedJob): void {
    this.ready?.enqueue(job);
  }

  /** It can't come from the database's address, since servers may reach it by different ones. */
  private async findKeyPrefix(): Promise<string> {
    const identity = await this.database.transaction((session) => this.servers.identity(session));
    const hash = createHash('sha256').update(JSON.stringify(identity)).digest('hex');
    return `rowgate:${hash.slice(0, 16)}`;
  }

  private noteReady(connection: RedisConnection): void {
    this.ready = connection;
    if (this.isLossLogged) this.logger.warn('Redis is back.');
    this.isLossLogged = false;
  }

  private noteLoss({ host, port }: RedisAddress, cause: string, signal: AbortSignal): void {
    this.ready = undefined;
    if (signal.aborted || Date.now() - this.warnedAt < WARNING_GAP_MS) return;
    this.warnedAt = Date.now();
    this.isLossLogged = true;
    this.logger.warn(
      `Redis at ${host}:${port} can't be used (${cause}). Imports go on. Until it is back, ` +
        'progress and jobs pass between servers through the database, a little later.',
    );
  }
}

/** A code such as ECONNREFUSED or WRONGPASS. The rest of a reply may quote the command. */
function codeOf(error: unknown): string {
  const { code, message = '' } = error as Partial<NodeJS.ErrnoException>;
  return typeof code === 'string' ? code : (/^[A-Z]{3,}\b/.exec(message)?.[0] ?? 'disconnected');
}
