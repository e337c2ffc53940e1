import { msg } from '#messages';
import type { DatabaseError } from '../../common/database-error.js';
import type { Refusal } from '../refusal.js';
import type { TableSchema } from '../table-schema.js';

const ROW_ERRORS = /^SQLITE_(?:CONSTRAINT|MISMATCH|TOOBIG)/;

/** What a function in a trigger or a generated column says of a value. */
const BAD_ARGUMENT = /^(?:malformed JSON|integer overflow)/;

export function explainSqliteError(error: DatabaseError, table: TableSchema): Refusal | undefined {
  const { code, message } = error;
  const subject = message.replace(/^.*? constraint failed: /, '');
  const columns = table.columns
    .map(({ name }) => name)
    .filter((name) => subject.split(', ').includes(`${table.name}.${name}`));

  switch (code) {
    case 'SQLITE_CONSTRAINT_UNIQUE':
    case 'SQLITE_CONSTRAINT_PRIMARYKEY':
    case 'SQLITE_CONSTRAINT_ROWID':
      return { code: 'duplicate', columns, detail: '' };
    case 'SQLITE_CONSTRAINT_NOTNULL':
      return { code: 'required', columns, detail: message };
    case 'SQLITE_CONSTRAINT_CHECK':
      return { code: 'check_failed', columns: columnsMentioned(subject, table), detail: subject };
    case 'SQLITE_CONSTRAINT_FOREIGNKEY':
      // SQLite says neither which foreign key it means, nor from which end.
      return {
        code: 'database_refused',
        columns: [],
        detail: msg('cause.foreignKey'),
      };
    case 'SQLITE_ERROR':
      if (message.startsWith('no such table')) return undefined;
      return {
        code: 'database_refused',
        columns,
        detail: message,
        unclassified: BAD_ARGUMENT.test(message) ? undefined : error,
      };
    default:
      return ROW_ERRORS.test(code)
        ? { code: 'database_refused', columns, detail: message }
        : undefined;
  }
}

function columnsMentioned(expression: string, table: TableSchema): string[] {
  const words = new Set(expression.split(/[^\p{L}\p{N}_]+/u));
  return table.columns.map(({ name }) => name).filter((name) => words.has(name));
}
