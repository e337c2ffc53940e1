import type { DataSource } from 'typeorm';
import { RowgateError } from '#protocol';
import type { InternalOptions } from './common/options.js';
import type { Database } from './database/database.js';
import { openDatabase } from './open-database.js';
import { runMigrations } from './stores/migrations/run-migrations.js';

export async function startDatabase(
  options: Pick<InternalOptions, 'database' | 'dataSource' | 'migrations'>,
  hostDataSource?: DataSource,
): Promise<Database> {
  if (options.database) return options.database;
  const { dataSource = hostDataSource, migrations } = options;
  if (!dataSource?.isInitialized) {
    throw new RowgateError(
      'bad_configuration',
      dataSource
        ? 'Rowgate option `dataSource`: it must be initialised first.'
        : 'Rowgate found no DataSource. Import TypeOrmModule.forRoot, or set the option `dataSource`.',
    );
  }
  const database = await openDatabase(dataSource);
  if (migrations !== 'host') await runMigrations(database);
  return database;
}
