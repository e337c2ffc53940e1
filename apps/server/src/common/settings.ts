import { BlockList, isIP } from 'node:net';
import {
  parseRedisUrl,
  refuseRedisWithSqlite,
  type InternalOptions,
  type RedisOptions,
} from '#importer';
import { MAX_WINDOW, RowgateError, type Limits } from '#protocol';
import type { LogSettings } from './logging.js';

export interface WebhookSettings {
  url: string;
  secret?: string;
}

/** Plain data, so that it can be handed to another process. */
export interface ServerSettings extends LogSettings {
  /** Without one, a SQLite file with the sample importers is used. */
  database?: string;
  /** Shared by a private server and those that are started in its place. */
  lineage?: string;
  /** Refuses a SQLite file that isn't there, instead of creating it. */
  mustExist?: boolean;
  /** Serves one command for its duration, and so keeps no log and takes on no other's jobs. */
  isPrivate?: boolean;
  host: string;
  /** 0 takes any free port. */
  port: number;
  /** An admin's token that is not in the database. A private server takes no other. */
  token?: string;
  /** The URL of the Redis that joins this server to others. */
  redis?: string;
  jobs?: RedisOptions['jobs'];
  webhook?: WebhookSettings;
  /** A JavaScript module that exports importers. */
  config?: string;
  /** The existing tables to offer. All by default. */
  tables?: string[];
  window?: number;
  writePath?: InternalOptions['writePath'];
  limits?: Partial<Limits>;
  trustedProxies?: string[];
  retentionDays?: number;
  allowedHosts?: string[];
  allowedOrigins?: string[];
}

const loopback = new BlockList();
loopback.addSubnet('127.0.0.0', 8);
loopback.addAddress('::1', 'ipv6');

export function checkSettings({ window }: ServerSettings): void {
  if (window !== undefined && (window < 1 || window > MAX_WINDOW)) {
    throw new RowgateError('bad_configuration', `The window must be from 1 to ${MAX_WINDOW}.`);
  }
}

/** Refuses before the database is opened, which would create a SQLite file. */
export function redisOptionOf({ redis, jobs, database }: ServerSettings): RedisOptions | undefined {
  if (!redis) {
    if (jobs === undefined) return undefined;
    throw new RowgateError(
      'bad_configuration',
      `--jobs ${jobs} needs --redis URL, through which servers hand each other jobs.`,
    );
  }
  parseRedisUrl(redis);
  if (database === undefined || database.startsWith('sqlite:')) refuseRedisWithSqlite();
  return { url: redis, jobs };
}

export function isLoopback(host: string): boolean {
  const version = isIP(host);
  if (version === 0) return host === 'localhost';
  return loopback.check(host, version === 4 ? 'ipv4' : 'ipv6');
}
