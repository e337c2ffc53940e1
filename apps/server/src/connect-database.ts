import { setTimeout as sleep } from 'node:timers/promises';
import { DataSource, type DataSourceOptions } from 'typeorm';
import { messageOf, RowgateError } from '#protocol';
import type { DatabaseTarget } from './database-url.js';
import { checkSqliteDriver } from './sqlite-driver.js';

const ADVICE: [cause: RegExp, advice: string][] = [
  [
    /ECONNREFUSED|ETIMEDOUT|EHOSTUNREACH|ENOENT/,
    'Check that it is running, and its host and port.',
  ],
  [/ENOTFOUND|EAI_AGAIN/, 'Check the host name.'],
  [
    /ACCESS_DENIED/,
    'Check the user and password. If the server demands TLS, add ?ssl-mode=REQUIRED.',
  ],
  [
    /PUBLIC_KEY_RETRIEVAL/,
    'Of these, Rowgate offers TLS with ?ssl-mode=REQUIRED, or ?socket=PATH.',
  ],
  [/ER_BAD_DB_ERROR/, 'Create the database first, or check its name.'],
  [/SECURE_TRANSPORT|insecure transport/i, 'Add ?ssl-mode=VERIFY_IDENTITY to the URL.'],
  [
    /certificate|altnames/i,
    "Give the service's CA file with ?ssl-ca=PATH, and use the host that it names.",
  ],
];

const NO_TLS = ['HANDSHAKE_NO_SSL_SUPPORT', 'HANDSHAKE_SSL_ERROR'];
const BUSY_TRIES = 20;
const BUSY_PAUSE_MS = 100;

type Schema = Pick<DataSourceOptions, 'entities'> & { poolSize?: number };
/** Causes that are worth waiting out, unlike a wrong password or name. */
const PASSING =
  /ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|EAI_AGAIN|connect ENOENT|CONNECTION_LOST|SHUTDOWN|CON_COUNT/;

export async function connectDatabase(target: DatabaseTarget, schema: Schema): Promise<DataSource> {
  if (target.options.type === 'better-sqlite3') checkSqliteDriver();
  try {
    const options = { ...target.options, ...schema } as DataSourceOptions;
    return await initialize(options).catch((error: unknown) => {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (!target.mayDropTls || !NO_TLS.includes(code)) throw error;
      return initialize({ ...options, ssl: undefined } as DataSourceOptions);
    });
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code ?? '';
    const [cause = ''] = (messageOf(error) || code).split('\n');
    const advice = ADVICE.find(([pattern]) => pattern.test(`${code} ${cause}`))?.[1] ?? '';
    throw new RowgateError(
      PASSING.test(`${code} ${cause}`) ? 'database_unavailable' : 'bad_configuration',
      `Can't open the database (${target.description}): ${cause.replace(/\.$/, '')}. ${advice}`.trim(),
    );
  }
}

/** Of two servers that turn a new SQLite file to WAL together, one may be refused without a wait. */
async function initialize(options: DataSourceOptions): Promise<DataSource> {
  for (let tries = 1; ; tries++) {
    try {
      return await new DataSource(options).initialize();
    } catch (error) {
      const isBusy = (error as NodeJS.ErrnoException).code?.startsWith('SQLITE_BUSY');
      if (!isBusy || tries === BUSY_TRIES) throw error;
      await sleep(Math.random() * BUSY_PAUSE_MS);
    }
  }
}
