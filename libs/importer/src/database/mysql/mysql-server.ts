import type { QueryRunner } from 'typeorm';
import { t } from '#messages';
import { RowgateError } from '#protocol';
import { DatabaseError, isOutage } from '../../common/database-error.js';

export interface MysqlServer {
  isMariaDb: boolean;
  maxPacketBytes: number;
  /** Statement-based replication refuses to log anything written under READ COMMITTED. */
  logsStatements: boolean;
  speaksUtf8: boolean;
  /** MariaDB took MySQL's name for the variable in 11.1. */
  isolationVariable: string;
  /** Missing before MySQL 8.0 and MariaDB 10.6. */
  hasJsonTable: boolean;
  /** `GET_LOCK`, which Galera refuses. */
  hasNamedLocks: boolean;
  /** MySQL did not before 8.0.16. */
  listsChecks: boolean;
}

interface ServerRow {
  version: string;
  databaseName: string | null;
  packet: number | string;
  logFormat: string;
  charsets: string;
}

/**
 * Every way in which a server could change a value instead of refusing it is switched off. Zero
 * dates stay allowed: no cast gives one, but old tables have them as defaults, and undo restores them.
 */
const SQL_MODE = [
  'STRICT_ALL_TABLES',
  'ERROR_FOR_DIVISION_BY_ZERO',
  'NO_AUTO_VALUE_ON_ZERO',
  'NO_ENGINE_SUBSTITUTION',
].join(',');

/** The database then hangs up, which frees the locks of a server that hangs or is cut off. */
const SILENCE_SECONDS = 20;

const SETTINGS: Record<string, string> = {
  sql_mode: `'${SQL_MODE}'`,
  wait_timeout: String(SILENCE_SECONDS),
  time_zone: "'+00:00'",
  // Undo records are put together by GROUP_CONCAT, which would cut them at 1 kB.
  group_concat_max_len: String(2 ** 30),
  // These would cut a result short, or refuse a statement that joins a list.
  sql_select_limit: String(2n ** 64n - 1n),
  sql_safe_updates: '0',
  sql_big_selects: '1',
  // With it, `id IS NULL` finds the row that was inserted last.
  sql_auto_is_null: '0',
  // Without these, the table's own rules would not bind an import or an undo.
  foreign_key_checks: '1',
  unique_checks: '1',
  // Otherwise a read or a COMMIT would leave a transaction open, on a snapshot that grows old.
  autocommit: '1',
  completion_type: "'NO_CHAIN'",
  // Rounding is reported in notes, and which column is at fault only in a message's words.
  sql_notes: '1',
  lc_messages: "'en_US'",
};

const MARIADB_SETTINGS: Record<string, string> = { check_constraint_checks: '1' };

const PROBE_LOCK = "CONCAT('rowgate:probe:', CONNECTION_ID())";

/** Asked rather than told from the version, which proxies and forks choose freely. */
const PROBES = {
  jsonTable: "SELECT 1 FROM JSON_TABLE('[1]', '$[*]' COLUMNS (n FOR ORDINALITY)) AS list",
  namedLocks: `SELECT GET_LOCK(${PROBE_LOCK}, 0), IS_USED_LOCK(${PROBE_LOCK}), RELEASE_LOCK(${PROBE_LOCK})`,
  checks: 'SELECT 1 FROM information_schema.CHECK_CONSTRAINTS LIMIT 0',
};

/** Set only where needed, since the driver follows each change with a query of its own. */
const UTF8_SETTINGS: Record<string, string> = {
  character_set_client: "'utf8mb4'",
  character_set_results: "'utf8mb4'",
  collation_connection: "'utf8mb4_general_ci'",
};

/** A batch holds its import's lock while it waits for another, so a cancel waits as long. */
const LOCK_WAIT_SECONDS = 5;

/** For work that is cheap to run again. The first is for rows, and the second for whole tables. */
const IMPATIENT_SETTINGS = Object.fromEntries(
  ['innodb_lock_wait_timeout', 'lock_wait_timeout'].map((name) => [
    name,
    `CAST(LEAST(@@SESSION.${name}, ${LOCK_WAIT_SECONDS}) AS UNSIGNED)`,
  ]),
);

export async function readServer(runner: QueryRunner): Promise<MysqlServer> {
  const select = <Row>(text: string): Promise<Row[]> =>
    (runner.query(text) as Promise<Row[]>).catch((error: unknown) => {
      throw DatabaseError.from(error);
    });
  const succeeds = (probe: string): Promise<boolean> =>
    select(probe).then(
      () => true,
      (error: unknown) => {
        if (isOutage(error)) throw error;
        return false;
      },
    );

  const [row] = await select<ServerRow>(
    `SELECT VERSION() AS version, DATABASE() AS databaseName, @@max_allowed_packet AS packet,
       IF(@@log_bin, @@binlog_format, 'OFF') AS logFormat,
       CONCAT_WS(' ', @@character_set_client, @@character_set_connection, @@character_set_results)
         AS charsets
       LIMIT 1`,
  );
  if (!row?.databaseName) {
    throw new RowgateError('bad_configuration', 'The connection names no database.');
  }
  const hasModernName = await succeeds('SELECT @@transaction_isolation');
  return {
    isMariaDb: /mariadb/i.test(row.version),
    maxPacketBytes: Number(row.packet),
    logsStatements: row.logFormat === 'STATEMENT',
    speaksUtf8: row.charsets === 'utf8mb4 utf8mb4 utf8mb4',
    isolationVariable: hasModernName ? 'transaction_isolation' : 'tx_isolation',
    hasJsonTable: await succeeds(PROBES.jsonTable),
    hasNamedLocks: await succeeds(PROBES.namedLocks),
    listsChecks: await succeeds(PROBES.checks),
  };
}

/** What an operator should know of a server that lacks something. */
export function warningsAbout({ hasJsonTable, hasNamedLocks }: MysqlServer): string[] {
  const warnings: string[] = [];
  if (!hasJsonTable)
    warnings.push(
      `${t('database.noJsonTable')} Imports can only create rows, and can't be undone or dry-run.`,
    );
  if (!hasNamedLocks)
    warnings.push(
      'This database refuses GET_LOCK. After an upgrade, start one Rowgate server before the ' +
        'others. The jobs of a server that dies wait 15 seconds for another.',
    );
  return warnings;
}

function settingsFor(server: MysqlServer, isImpatient: boolean): [name: string, value: string][] {
  // READ COMMITTED takes no gap locks, with which imports into one table would deadlock.
  const isolation = server.logsStatements ? "'REPEATABLE-READ'" : "'READ-COMMITTED'";
  return Object.entries({
    ...SETTINGS,
    ...(server.isMariaDb && MARIADB_SETTINGS),
    ...(isImpatient && IMPATIENT_SETTINGS),
    ...(!server.speaksUtf8 && UTF8_SETTINGS),
    [server.isolationVariable]: isolation,
  });
}

/** A statement that remembers the connection's settings and puts Rowgate's in their place. */
export function applySettingsSql(server: MysqlServer, isImpatient: boolean): string {
  const assignments = settingsFor(server, isImpatient).map(
    ([name, value]) => `@rowgate_${name} = @@SESSION.${name}, SESSION ${name} = ${value}`,
  );
  return `SET ${assignments.join(', ')}`;
}

export function restoreSettingsSql(server: MysqlServer, isImpatient: boolean): string {
  const assignments = settingsFor(server, isImpatient).map(
    ([name]) => `SESSION ${name} = @rowgate_${name}`,
  );
  return `SET ${assignments.join(', ')}`;
}

/** Those that would change what the application's own statements store: an id's DEFAULT would be 0. */
const LENT_SETTINGS = ['sql_mode', 'time_zone'];

/** In a session that has Rowgate's settings, switches those few to the application's, or back. */
export function lendSettingsSql(to: 'application' | 'rowgate'): string {
  const valueOf = (name: string): string =>
    to === 'rowgate' ? String(SETTINGS[name]) : `@rowgate_${name}`;
  return `SET ${LENT_SETTINGS.map((name) => `SESSION ${name} = ${valueOf(name)}`).join(', ')}`;
}
