import { Module, type Provider } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { RowgateError } from '#protocol';
import { OPTIONS, type InternalOptions } from './common/options.js';
import { Database } from './database/database.js';
import { openDatabase } from './open-database.js';
import { runMigrations } from './stores/migrations/run-migrations.js';

export const DATABASE_PROVIDER: Provider = {
  provide: Database,
  inject: [OPTIONS, { token: DataSource, optional: true }],
  useFactory: startDatabase,
};

/** It stands above the layers, since it alone knows every database. `RowgateModule` adds the provider. */
@Module({ exports: [Database] })
export class DatabaseModule {}

export async function startDatabase(
  options: Pick<InternalOptions, 'dataSource' | 'migrations'>,
  hostDataSource?: DataSource,
): Promise<Database> {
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
