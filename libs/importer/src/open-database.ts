import type { DataSource } from 'typeorm';
import { RowgateError } from '#protocol';
import type { Database } from './database/database.js';
import { MysqlDatabase } from './database/mysql/mysql-database.js';
import { SqliteDatabase } from './database/sqlite/sqlite-database.js';

export function openDatabase(dataSource: DataSource): Promise<Database> {
  const { type } = dataSource.options;
  if (type === 'mysql' || type === 'mariadb') return MysqlDatabase.open(dataSource);
  if (type === 'better-sqlite3') return SqliteDatabase.open(dataSource);
  throw new RowgateError(
    'bad_configuration',
    `Rowgate works with MySQL, MariaDB and SQLite (better-sqlite3), not with "${type}".`,
  );
}
