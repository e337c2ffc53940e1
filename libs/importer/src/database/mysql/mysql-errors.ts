import { msg } from '#messages';
import type { ProblemCode } from '#protocol';
import { DatabaseError } from '../../common/database-error.js';
import type { RetryCause } from '../database.js';
import type { Refusal } from '../refusal.js';
import { namesOf, type TableSchema } from '../table-schema.js';

const DEADLOCK = 1213;
const LOCK_WAIT_TIMEOUT = 1205;
const CHANGED_SINCE_READ = 1020;
const DUPLICATE_ENTRY = 1062;
const ROW_IS_REFERENCED = 1451;
const NO_REFERENCED_ROW = 1452;
const CHECK_FAILED = [3819, 4025];
const ROW_TOO_LARGE = 1118;

/** About one row, though their SQLSTATE doesn't say so: too many results, a bad argument, no partition, a SIGNAL. */
const OTHER_ROW_ERRORS = [1172, 1411, 1526, 1644];

const READ_ONLY = [1290, 1836, 1874];

/** Errors that no row can cause, and that must therefore fail none. */
const SERVER_ERRORS = new Set([
  ...READ_ONLY,
  ...[LOCK_WAIT_TIMEOUT, CHANGED_SINCE_READ, DEADLOCK],
  // No room: on the disk, in the table, in memory, in a log, or among the ids.
  ...[3, 1021, 1030, 1041, 1114, 1197, 1206, 1467, 1637],
  // No right: of the user, or of a trigger's definer.
  ...[1036, 1044, 1142, 1143, 1226, 1227, 1370, 1449],
  // A statement that is not understood, or can't be logged; a table that is missing or damaged.
  ...[1064, 1598, 1665, 1146, 1194, 1412, 1712],
  // A statement's time limit.
  ...[1969, 3024],
]);

/** The SQLSTATE classes for the connection, the transaction, signing in, interruptions and memory. */
const SERVER_STATES = /^(?:08|25|28|40|70|HY001)/;

/** Errors, or warnings, that a value does not fit its column. */
const DATA_ERRORS = new Map<number, ProblemCode>([
  [1048, 'required'],
  [1264, 'out_of_range'],
  [1265, 'database_refused'],
  [1292, 'database_refused'],
  [1366, 'database_refused'],
  [1406, 'too_long'],
]);

/** The SQLSTATE classes for an unmatched CASE, too many rows, bad data, a constraint and a trigger's own refusal. */
const ROW_STATES = /^(?:20|21|22|23|45)/;

export function mysqlConflictOf({ errno }: DatabaseError): RetryCause | undefined {
  if (errno === DEADLOCK || errno === CHANGED_SINCE_READ) return 'deadlock';
  return errno === LOCK_WAIT_TIMEOUT ? 'lock_timeout' : undefined;
}

export function isReadOnly(error: unknown): boolean {
  return error instanceof DatabaseError && READ_ONLY.includes(error.errno ?? 0);
}

export function columnNamedIn(message: string): string | undefined {
  return /column (?:`.*`\.)?[`'](.*?)[`'](?: at row \d+| cannot be null)$/i.exec(message)?.[1];
}

export function isDataWarning(errno: number): boolean {
  return DATA_ERRORS.has(errno);
}

export function explainMysqlError(error: DatabaseError, table: TableSchema): Refusal | undefined {
  const { errno = 0, sqlState = '', message } = error;
  if (errno === DUPLICATE_ENTRY) return explainDuplicate(message, table);
  if (errno === NO_REFERENCED_ROW) return explainMissingReference(message, table);
  if (errno === ROW_IS_REFERENCED) {
    return {
      code: 'database_refused',
      columns: [],
      detail: msg('cause.referenced'),
    };
  }
  if (CHECK_FAILED.includes(errno)) return explainCheck(message, table);

  const dataError = DATA_ERRORS.get(errno);
  if (dataError) return explainBadValue(dataError, message, table);

  if (errno === ROW_TOO_LARGE)
    return { code: 'database_refused', columns: [], detail: msg('cause.rowTooWide') };

  const refusal: Refusal = { code: 'database_refused', columns: [], detail: message };
  if (ROW_STATES.test(sqlState) || OTHER_ROW_ERRORS.includes(errno)) return refusal;

  // The driver's own errors have no SQLSTATE.
  const isServerError = sqlState === '' || SERVER_STATES.test(sqlState) || SERVER_ERRORS.has(errno);
  return isServerError || error.isOutage ? undefined : { ...refusal, unclassified: error };
}

function explainDuplicate(message: string, table: TableSchema): Refusal {
  // MySQL 8 puts the table's name before the key's; MariaDB doesn't.
  const key = table.uniqueKeys.find(
    ({ name }) =>
      message.endsWith(`for key '${name}'`) || message.endsWith(`for key '${table.name}.${name}'`),
  );
  return { code: 'duplicate', columns: key?.columns ?? [], detail: '' };
}

function explainMissingReference(message: string, table: TableSchema): Refusal {
  const key = table.foreignKeys.find(({ name }) => message.includes(`CONSTRAINT \`${name}\``));
  return {
    code: 'missing_reference',
    columns: key?.columns ?? [],
    detail: key?.referencedTable ?? '',
  };
}

function explainCheck(message: string, table: TableSchema): Refusal {
  const name = /constraint [`'](.*?)[`'] (?:failed for|is violated)/i.exec(message)?.[1] ?? '';
  // MariaDB names a column's own check after the column.
  const column = table.columns.find((each) => name === `${table.name}.${each.name}`);
  return { code: 'check_failed', columns: column ? [column.name] : [], detail: name };
}

function explainBadValue(code: ProblemCode, message: string, table: TableSchema): Refusal {
  const columns = namesOf(table.columns).filter((name) => name === columnNamedIn(message));
  const isCharset = message.startsWith('Incorrect string value');
  // The database counts rows within the statement, which would only mislead.
  const detail = message.replace(/ at row \d+$/, '');
  return { code: isCharset ? 'invalid_text' : code, columns, detail };
}
