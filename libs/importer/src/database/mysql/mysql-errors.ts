import { msg } from '#messages';
import type { ProblemCode } from '#protocol';
import type { DatabaseError } from '../../common/database-error.js';
import type { RetryCause } from '../database.js';
import type { Refusal } from '../refusal.js';
import type { TableSchema } from '../table-schema.js';

const DEADLOCK = 1213;
const LOCK_WAIT_TIMEOUT = 1205;
const CHANGED_SINCE_READ = 1020;
const DUPLICATE_ENTRY = 1062;
const ROW_IS_REFERENCED = 1451;
const NO_REFERENCED_ROW = 1452;
const CHECK_FAILED = [3819, 4025];
const SIGNALLED = 1644;
const NO_PARTITION = 1526;

/** Errors, or warnings, that a value does not fit its column. */
const DATA_ERRORS = new Map<number, ProblemCode>([
  [1048, 'required'],
  [1264, 'out_of_range'],
  [1265, 'database_refused'],
  [1292, 'database_refused'],
  [1366, 'database_refused'],
  [1406, 'too_long'],
]);

/** The SQLSTATE classes for bad data, a broken constraint and a trigger's own refusal. */
const ROW_STATES = /^(?:22|23|45)/;

export function mysqlConflictOf({ errno }: DatabaseError): RetryCause | undefined {
  if (errno === DEADLOCK || errno === CHANGED_SINCE_READ) return 'deadlock';
  return errno === LOCK_WAIT_TIMEOUT ? 'lock_timeout' : undefined;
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

  const isAboutRow = ROW_STATES.test(sqlState) || errno === SIGNALLED || errno === NO_PARTITION;
  return isAboutRow ? { code: 'database_refused', columns: [], detail: message } : undefined;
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
  const named = /column (?:`.*`\.)?[`'](.*?)[`'](?: at row \d+| cannot be null)$/i.exec(message);
  const columns = table.columns.filter(({ name }) => name === named?.[1]).map(({ name }) => name);
  const isCharset = message.startsWith('Incorrect string value');
  // The database counts rows within the statement, which would only mislead.
  const detail = message.replace(/ at row \d+$/, '');
  return { code: isCharset ? 'invalid_text' : code, columns, detail };
}
