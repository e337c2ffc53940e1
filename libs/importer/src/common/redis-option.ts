import { RowgateError } from '#protocol';

export const JOB_ROLES = ['only', 'none'] as const;

export interface RedisOptions {
  /** `redis://user:password@host:port/number`, or `rediss://` for TLS. */
  url: string;
  /** `only` makes a worker, with no pages and no socket. `none` leaves the jobs to other servers. */
  jobs?: (typeof JOB_ROLES)[number];
}

export interface RedisAddress {
  host: string;
  port: number;
  db: number;
  username?: string;
  password?: string;
  isTls: boolean;
}

const DEFAULT_PORT = 6379;

export function redisOf({ redis }: { redis?: string | RedisOptions }): RedisOptions | undefined {
  return typeof redis === 'string' ? { url: redis } : redis;
}

/** Its refusals never quote the URL, which may hold a password. */
export function parseRedisUrl(text: string): RedisAddress {
  try {
    const url = new URL(text);
    const isPlain = url.hostname && !url.search && !url.hash && /^(?:\/\d*)?$/.test(url.pathname);
    if (isPlain && /^rediss?:$/.test(url.protocol)) {
      return {
        host: url.hostname.replace(/^\[|\]$/g, ''),
        port: Number(url.port || DEFAULT_PORT),
        db: Number(url.pathname.slice(1)),
        username: decodeURIComponent(url.username) || undefined,
        password: decodeURIComponent(url.password) || undefined,
        isTls: url.protocol === 'rediss:',
      };
    }
  } catch {
    // Refused below, in words of our own.
  }
  throw new RowgateError(
    'bad_configuration',
    'The Redis URL is not understood. Use redis://user:password@host:port/number, or rediss:// ' +
      'for TLS, with no parameters. Percent-encode characters such as @, # and / in a password.',
  );
}

/** An all-or-nothing job would hold SQLite's only write lock, and no other server could cancel it. */
export function refuseRedisWithSqlite(): never {
  throw new RowgateError(
    'bad_configuration',
    'Redis joins several servers on one MySQL or MariaDB database. SQLite takes one writer at a ' +
      'time, so run a single server on it, without Redis.',
  );
}
