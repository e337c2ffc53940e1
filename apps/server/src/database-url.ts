import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Database as SqliteConnection } from 'better-sqlite3';
import type { SslOptions } from 'mysql2';
import type { DataSourceOptions } from 'typeorm';
import { RowgateError } from '#protocol';

export interface DatabaseTarget {
  options: DataSourceOptions;
  /** TLS was not asked for, and is used only if the server offers it. */
  mayDropTls?: boolean;
  /** For messages and the dashboard. It never holds the password. */
  description: string;
}

const PARAMETERS = ['ssl-mode', 'ssl-ca', 'ssl-cert', 'ssl-key', 'socket'];
const DEFAULT_MYSQL_PORT = 3306;
/** About 100 MB. At SQLite's 1,000, each batch into an unsorted index would be written out twice. */
const CHECKPOINT_PAGES = 25_000;
const URL_FORMS = 'Use mysql://user:password@host:port/name or sqlite:PATH.';

export function parseDatabaseUrl(text: string, mustExist = false): DatabaseTarget {
  if (text.startsWith('sqlite:'))
    return sqliteTarget(text.replace(/^sqlite:(?:\/\/)?/, ''), mustExist);
  if (!/^(?:mysql|mariadb):\/\//.test(text)) throw invalid(`it is not understood. ${URL_FORMS}`);
  try {
    const url = new URL(text);
    // The password's tail would otherwise be taken for a name, and shown in messages.
    if (!url.hash && !(url.pathname + url.search).includes('@')) return mysqlTarget(url);
  } catch (error) {
    if (error instanceof RowgateError) throw error;
  }
  throw invalid(
    'it is malformed. Characters such as @, #, / and % in a password must be percent-encoded.',
  );
}

function sqliteTarget(path: string, mustExist: boolean): DatabaseTarget {
  if (path === '') throw invalid(`it names no file. ${URL_FORMS}`);
  if (mustExist && !existsSync(path)) throw invalid(`there is no file ${path}.`);
  const options: DataSourceOptions = {
    type: 'better-sqlite3',
    database: path,
    // The journal mode is stored in the file, so an existing one keeps its owner's choice.
    enableWAL: !existsSync(path),
    // SQLite blocks the thread while it waits for a lock, so it waits briefly and is asked again.
    timeout: 500,
    prepareDatabase(connection: SqliteConnection) {
      // Under NORMAL, a power cut can lose a commit that was already acknowledged.
      connection.pragma('synchronous = FULL');
      connection.pragma(`wal_autocheckpoint = ${CHECKPOINT_PAGES}`);
    },
  };
  return { options, description: `SQLite file ${basename(path)}` };
}

function mysqlTarget(url: URL): DatabaseTarget {
  // A misspelt TLS parameter must not quietly give a connection without TLS.
  const unknown = [...url.searchParams.keys()].find((name) => !PARAMETERS.includes(name));
  if (unknown !== undefined) {
    throw invalid(`"${unknown}" is not one of its parameters, which are ${PARAMETERS.join(', ')}.`);
  }
  const database = decodeURIComponent(url.pathname.slice(1));
  if (database === '') throw invalid(`it names no database. ${URL_FORMS}`);

  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || DEFAULT_MYSQL_PORT);
  const socketPath = url.searchParams.get('socket') ?? undefined;
  const mode = tlsModeOf(url.searchParams);
  const options: DataSourceOptions = {
    type: 'mysql',
    host,
    port,
    socketPath,
    database,
    username: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    ssl: tlsOptions(mode, url.searchParams),
    charset: 'utf8mb4_general_ci',
    dateStrings: true,
    // The driver would capture a stack trace for every statement.
    trace: false,
  };
  const description = `${database} on ${socketPath ?? `${url.hostname}:${port}`}`;
  return { options, description, mayDropTls: mode === 'PREFERRED' };
}

/** The modes are those of MySQL's own client, which hosted services put in their URLs. */
function tlsModeOf(parameters: URLSearchParams): string {
  const mode = parameters.get('ssl-mode');
  if (mode !== null) return mode.toUpperCase();
  if (parameters.has('ssl-ca') || parameters.has('ssl-cert')) return 'VERIFY_IDENTITY';
  // MySQL 8 takes a password over TCP without TLS only while it has that user in its cache.
  return parameters.has('socket') ? 'DISABLED' : 'PREFERRED';
}

function tlsOptions(mode: string, parameters: URLSearchParams): SslOptions | undefined {
  const [ca, cert, key] = ['ssl-ca', 'ssl-cert', 'ssl-key'].map((name) =>
    readPem(parameters, name),
  );
  switch (mode) {
    case 'DISABLED':
      return undefined;
    case 'PREFERRED':
      return { cert, key, rejectUnauthorized: false };
    case 'REQUIRED':
      return { ca, cert, key, rejectUnauthorized: ca !== undefined };
    case 'VERIFY_CA':
    case 'VERIFY_IDENTITY':
      return {
        ca,
        cert,
        key,
        rejectUnauthorized: true,
        verifyIdentity: mode === 'VERIFY_IDENTITY',
      };
    default:
      throw invalid(
        'ssl-mode must be DISABLED, PREFERRED, REQUIRED, VERIFY_CA or VERIFY_IDENTITY.',
      );
  }
}

function readPem(parameters: URLSearchParams, name: string): string | undefined {
  const path = parameters.get(name);
  if (path === null) return undefined;
  try {
    return readFileSync(path, 'utf8');
  } catch {
    throw invalid(`its ${name} file, ${path}, can't be read.`);
  }
}

function invalid(problem: string): RowgateError {
  return new RowgateError('bad_configuration', `The database URL can't be used: ${problem}`);
}
