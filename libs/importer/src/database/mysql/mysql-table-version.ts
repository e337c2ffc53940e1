import { DatabaseError } from '../../common/database-error.js';
import type { Queries } from '../queries.js';
import { versionOf } from '../sql/table-version.js';
import { quote } from './mysql-snapshots.js';

const NO_SUCH_TABLE = 1146;
const ACCESS_DENIED = 1142;

const TRIGGERS = `SELECT TRIGGER_NAME, ACTION_TIMING, EVENT_MANIPULATION, ACTION_STATEMENT
  FROM information_schema.TRIGGERS
  WHERE EVENT_OBJECT_SCHEMA = DATABASE() AND EVENT_OBJECT_TABLE = ? ORDER BY TRIGGER_NAME`;

const COLUMNS = `SELECT COLUMN_NAME, COLUMN_TYPE, COLLATION_NAME, IS_NULLABLE, COLUMN_DEFAULT, EXTRA
  FROM information_schema.COLUMNS
  WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = ? ORDER BY ORDINAL_POSITION`;

export async function readMysqlVersion(session: Queries, table: string): Promise<string> {
  return versionOf([await readDefinition(session, table), await session.select(TRIGGERS, [table])]);
}

export async function holdMysqlTable(session: Queries, table: string): Promise<string | undefined> {
  try {
    // It takes the metadata lock, for which ALTER, RENAME and DROP must wait.
    await session.select(`SELECT 1 FROM ${quote(table)} LIMIT 0`);
  } catch (error) {
    if (error instanceof DatabaseError && error.errno === NO_SUCH_TABLE) return undefined;
    throw error;
  }
  return readMysqlVersion(session, table);
}

async function readDefinition(session: Queries, table: string): Promise<unknown> {
  try {
    const [row] = await session.select<Record<string, string>>(`SHOW CREATE TABLE ${quote(table)}`);
    // The next id is shown among the table's options, and changes with every row.
    return row?.['Create Table']?.replace(/^(\) .*?) AUTO_INCREMENT=\d+/m, '$1');
  } catch (error) {
    // A user whose privileges are on columns may see only those.
    if (error instanceof DatabaseError && error.errno === ACCESS_DENIED)
      return session.select(COLUMNS, [table]);
    throw error;
  }
}
