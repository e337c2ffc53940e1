import { RowgateError } from '#protocol';
import type { Database } from '../database/database.js';
import { DatabaseError } from '../database/database-error.js';
import type { Session } from '../database/session.js';
import { typesFor } from './column-types.js';
import { CreateImportTables1797811200000 } from './create-import-tables.js';

const MIGRATIONS = [new CreateImportTables1797811200000()];

/** Keeps its own list of what has run, since a data source's list belongs to its application. */
export async function runMigrations(database: Database): Promise<void> {
  const hasList = (await database.describeTables('rowgate_migrations')).length > 0;
  try {
    await database.whileMigrating(async (session) => {
      // Skipped when possible, so that an up-to-date database needs no CREATE privilege.
      if (!hasList) await createList(session);
      await runPending(session);
    });
  } catch (error) {
    if (error instanceof RowgateError) throw error;
    throw new RowgateError(
      'database_error',
      `Rowgate can't set up its own tables (rowgate_*): ${DatabaseError.from(error).message}. ` +
        'The database user needs the CREATE privilege for that.',
    );
  }
}

async function createList(session: Session): Promise<void> {
  await session.execute(
    `CREATE TABLE IF NOT EXISTS rowgate_migrations (name VARCHAR(190) NOT NULL PRIMARY KEY)
     ${typesFor(session.runner).tableOptions}`,
  );
}

async function runPending(session: Session): Promise<void> {
  const rows = await session.select<{ name: string }>('SELECT name FROM rowgate_migrations');
  const done = rows.map((row) => row.name);
  if (done.some((name) => !MIGRATIONS.some((migration) => migration.name === name))) {
    throw new RowgateError(
      'bad_configuration',
      'This database was last used by a newer Rowgate. Upgrade Rowgate to go on.',
    );
  }
  for (const migration of MIGRATIONS.filter(({ name }) => !done.includes(name))) {
    await migration.up(session.runner);
    await session.execute('INSERT INTO rowgate_migrations (name) VALUES (?)', [migration.name]);
  }
}
