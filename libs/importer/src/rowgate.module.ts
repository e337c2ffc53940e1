import { Module, type DynamicModule } from '@nestjs/common';
import { Database } from './database/database.js';
import { openDatabase } from './database/open-database.js';
import { ImportGateway } from './gateway/import.gateway.js';
import { FailureStore } from './history/failure-store.js';
import { HistoryService } from './history/history.service.js';
import { ImportStore } from './history/import-store.js';
import { ImporterRegistry } from './importers/importer-registry.js';
import { BatchCommitter } from './imports/batch-committer.js';
import { ImportLedger } from './imports/import-ledger.js';
import { ImportService } from './imports/import.service.js';
import { runMigrations } from './migrations/run-migrations.js';
import { OPTIONS, type RowgateOptions } from './options.js';
import { TableCreator } from './tables/table-creator.js';

@Module({
  providers: [
    { provide: Database, inject: [OPTIONS], useFactory: openAndMigrate },
    BatchCommitter,
    FailureStore,
    HistoryService,
    ImporterRegistry,
    ImportGateway,
    ImportLedger,
    ImportService,
    ImportStore,
    TableCreator,
  ],
})
export class RowgateModule {
  static forRoot(options: RowgateOptions): DynamicModule {
    return { module: RowgateModule, providers: [{ provide: OPTIONS, useValue: options }] };
  }
}

async function openAndMigrate({ dataSource }: RowgateOptions): Promise<Database> {
  const database = await openDatabase(dataSource);
  await runMigrations(database);
  return database;
}
