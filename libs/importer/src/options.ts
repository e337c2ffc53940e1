import type { DataSource } from 'typeorm';
import type { ServerInfo } from '#protocol';
import type { Caller } from './caller.js';
import type { ImporterDefinition } from './importers/define-importer.js';

export const OPTIONS = Symbol('Rowgate options');

/** Long enough to notice a mistake at the next month's end. */
export const DEFAULT_RETENTION_DAYS = 30;

export interface RowgateOptions {
  /** The target database, already initialised. Rowgate keeps its own tables there too. */
  dataSource: DataSource;
  importers?: readonly ImporterDefinition[];
  /** Existing tables to offer as importers. None by default. */
  tables?: 'all' | readonly string[];
  /** Lets people make a new table from a file. Off by default. */
  createTables?: boolean;
  /** How many batches a client may have in flight. 1 makes it stop and wait. */
  window?: number;
  /** How long undo data, parked batches and failed rows are kept after an import's last change. */
  retentionDays?: number;
  /** Whether to carry on the jobs of servers that have stopped. On by default. */
  adoptsJobs?: boolean;
  /** Says whose a connection's token is, or gives nothing to refuse it. */
  authenticate: (token: string | undefined) => Caller | undefined;
  /** Host names, other than localhost and IP addresses, by which the server may be reached. */
  allowedHosts?: readonly string[];
  /** Other sites whose pages may connect. */
  allowedOrigins?: readonly string[];
  info: Omit<ServerInfo, 'canCreateTables'>;
}
