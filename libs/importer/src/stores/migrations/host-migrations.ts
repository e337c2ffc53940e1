import type { MigrationInterface, QueryRunner } from 'typeorm';
import { CreateImportTables1797811200000 } from './create-import-tables.js';
import { CreateReplacements1798156800000 } from './create-replacements.js';
import { createList, noteDone, noteUndone } from './migration-list.js';

/** Also keeps Rowgate's own list, so that a host can change its mind about who migrates. */
class RowgateCreateImportTables1797811200000 implements MigrationInterface {
  readonly name = 'RowgateCreateImportTables1797811200000';
  private readonly migration = new CreateImportTables1797811200000();

  async up(runner: QueryRunner): Promise<void> {
    await createList(runner);
    await this.migration.up(runner);
    await noteDone(runner, this.migration.name);
  }

  async down(runner: QueryRunner): Promise<void> {
    await this.migration.down(runner);
    await runner.query('DROP TABLE IF EXISTS rowgate_migrations');
  }
}

class RowgateCreateReplacements1798156800000 implements MigrationInterface {
  readonly name = 'RowgateCreateReplacements1798156800000';
  private readonly migration = new CreateReplacements1798156800000();

  async up(runner: QueryRunner): Promise<void> {
    await this.migration.up(runner);
    await noteDone(runner, this.migration.name);
  }

  async down(runner: QueryRunner): Promise<void> {
    await this.migration.down(runner);
    await noteUndone(runner, this.migration.name);
  }
}

/** Rowgate's migrations, for a data source's `migrations`. Set the option `migrations: 'host'` too. */
export const rowgateMigrations: readonly (new () => MigrationInterface)[] = [
  RowgateCreateImportTables1797811200000,
  RowgateCreateReplacements1798156800000,
];
