import type { IncomingHttpHeaders } from 'node:http';
import type { DataSource } from 'typeorm';
import type { Limits, ServerInfo } from '#protocol';
import type { ImporterDefinition } from './define-importer.js';
import type { RedisOptions } from './redis-option.js';
import type { RowgateEvent, StandaloneEvent } from './rowgate-event.js';
import type { Caller, RowgateUser } from './user.js';

export const OPTIONS = Symbol('Rowgate options');

export const DEFAULT_PATH = '/rowgate';

/** Long enough to notice a mistake at the next month's end. */
export const DEFAULT_RETENTION_DAYS = 30;

export type Authenticate<User> = (
  token: string | undefined,
  request: { headers: IncomingHttpHeaders },
) => User | null | undefined | Promise<User | null | undefined>;

export interface RowgateOptions<User extends RowgateUser = RowgateUser> {
  /**
   * Says whose a connection is, by its token or cookies, or gives nothing to refuse it. It is asked
   * again every few seconds. `'open-to-anyone'` lets everyone in, as an admin.
   */
  authenticate: Authenticate<User> | 'open-to-anyone';
  importers?: readonly ImporterDefinition[];
  /** Already initialised. By default the host's own. Rowgate keeps its own tables there too. */
  dataSource?: DataSource;
  /** Where the pages and the socket are, whatever the global prefix. `/rowgate` by default. */
  path?: string;
  /** Existing tables to offer, without a scope, to everyone who is signed in. None by default. */
  tables?: 'all' | readonly string[];
  /** Lets an admin make a new table from a file. Off by default. */
  createTables?: boolean;
  /** Other sites whose pages may connect or show the widget, such as `https://app.example.com`. */
  allowedOrigins?: readonly string[];
  /** With `host`, the host runs `rowgateMigrations` among its own. `auto` by default. */
  migrations?: 'auto' | 'host';
  /** How long undo data, parked batches and failed rows are kept after an import's last change. */
  retentionDays?: number;
  /** How many batches a client may have in flight. 1 makes it stop and wait. */
  window?: number;
  /** Changes to the limits on imports, requests and sign-ins. */
  limits?: Partial<Limits>;
  /** Joins the servers on one MySQL or MariaDB database: a URL, or `{ url, jobs }`. */
  redis?: string | RedisOptions;
  /** The addresses or ranges whose `X-Forwarded-For` is believed. The private networks by default. */
  trustedProxies?: readonly string[];
  /** Hears of each import that ends or is undone. It is not awaited, and can't harm the import. */
  onEvent?: (event: RowgateEvent) => void | Promise<void>;
}

/** With the options that only the standalone server sets. */
export interface InternalOptions extends RowgateOptions<Caller> {
  /** Set if no application shares the data source. */
  ownsDataSource?: boolean;
  /** With `reference`, every row is validated and written alone. The tests hold `fast` against it. */
  writePath?: 'fast' | 'reference';
  /** Whether to carry on the jobs of servers that have stopped. On by default. */
  adoptsJobs?: boolean;
  /** Up to 16 random characters. A server takes on the jobs of a dead one that had the same. */
  lineage?: string;
  /** If set, the only host names, other than localhost and IP addresses, that are answered. */
  allowedHosts?: readonly string[];
  /** How often an open connection is authenticated again. */
  recheckMs?: number;
  onStandaloneEvent?: (event: StandaloneEvent) => void | Promise<void>;
  info?: Partial<Pick<ServerInfo, 'database' | 'samples'>>;
}
