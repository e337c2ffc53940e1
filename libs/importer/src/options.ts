import type { DataSource } from 'typeorm';
import type { ServerInfo } from '#protocol';
import type { ImporterDefinition } from './importers/define-importer.js';

export const OPTIONS = Symbol('Rowgate options');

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
  /** Decides whether a connection's token lets it in. */
  authenticate: (token: string | undefined) => boolean;
  /** Host names, other than localhost and IP addresses, by which the server may be reached. */
  allowedHosts?: readonly string[];
  /** Other sites whose pages may connect. */
  allowedOrigins?: readonly string[];
  info: Omit<ServerInfo, 'canCreateTables'>;
}
