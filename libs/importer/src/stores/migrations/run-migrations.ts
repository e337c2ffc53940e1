import type { MigrationInterface } from 'typeorm';
import { RowgateError } from '#protocol';
import { DatabaseError } from '../../common/database-error.js';
import type { Database } from '../../database/database.js';
import type { Session } from '../../database/session.js';
import { CreateImportTables1797811200000 } from './create-import-tables.js';
import { CreateReplacements1798156800000 } from './create-replacements.js';
import { createList, noteDone } from './migration-list.js';

type Migration = MigrationInterface & { name: string };

const MIGRATIONS: Migration[] = [
  new CreateImportTables1797811200000(),
  new CreateReplacements1798156800000(),
];

export async function runMigrations(database: Database): Promise<void> {
  const isListed = await hasList(database);
  try {
    await database.whileMigrating(async (session) => {
      // Skipped when possible, so that an up-to-date database needs no CREATE privilege.
      if (!isListed) await createList(session.runner);
      for (const migration of await findPending(session)) {
        await migration.up(session.runner);
        await noteDone(session.runner, migration.name);
      }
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

/** For a host that runs the migrations itself. */
export async function assertMigrated(database: Database): Promise<void> {
  if ((await hasList(database)) && (await database.read(findPending)).length === 0) return;
  throw new RowgateError(
    'bad_configuration',
    "Rowgate's tables are missing or out of date. With `migrations: 'host'`, add " +
      "`...rowgateMigrations` to the data source's migrations, and run them first.",
  );
}

async function hasList(database: Database): Promise<boolean> {
  return (await database.describeTables('rowgate_migrations')).length > 0;
}

async function findPending(session: Session): Promise<Migration[]> {
  const rows = await session.select<{ name: string }>('SELECT name FROM rowgate_migrations');
  const done = rows.map((row) => row.name);
  if (done.some((name) => !MIGRATIONS.some((migration) => migration.name === name))) {
    throw new RowgateError(
      'bad_configuration',
      'This database was last used by a newer Rowgate. Upgrade Rowgate to go on.',
    );
  }
  return MIGRATIONS.filter(({ name }) => !done.includes(name));
}
