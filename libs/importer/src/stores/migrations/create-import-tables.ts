import type { MigrationInterface, QueryRunner } from 'typeorm';
import { typesFor } from './column-types.js';

/** MySQL commits each statement here by itself, so every one must be safe to run again. */
export class CreateImportTables1797811200000 implements MigrationInterface {
  readonly name = 'CreateImportTables1797811200000';

  async up(runner: QueryRunner): Promise<void> {
    const { longText, serial, tableOptions } = typesFor(runner);
    const create = async (table: string, definition: string): Promise<void> => {
      await runner.query(`CREATE TABLE IF NOT EXISTS ${table} (${definition}) ${tableOptions}`);
    };

    await create(
      'rowgate_imports',
      `id VARCHAR(64) NOT NULL PRIMARY KEY,
       user_key VARCHAR(64) NOT NULL,
       is_review SMALLINT NOT NULL,
       status VARCHAR(16) NOT NULL,
       reason TEXT,
       details TEXT NOT NULL,
       timeline TEXT NOT NULL,
       owner VARCHAR(80),
       file_name VARCHAR(512) NOT NULL,
       file_size BIGINT NOT NULL,
       received_bytes BIGINT NOT NULL DEFAULT 0,
       fingerprint VARCHAR(128) NOT NULL,
       started_at BIGINT NOT NULL,
       updated_at BIGINT NOT NULL,
       expires_at BIGINT,
       is_cleared SMALLINT NOT NULL DEFAULT 0,
       revision BIGINT NOT NULL,
       UNIQUE (is_review, started_at, id),
       UNIQUE (fingerprint, id),
       UNIQUE (user_key, status, id),
       UNIQUE (owner, id),
       UNIQUE (updated_at, id),
       UNIQUE (is_cleared, id)`,
    );
    // Apart from the import's row, which every batch rewrites.
    await create(
      'rowgate_plans',
      `import_id VARCHAR(64) NOT NULL PRIMARY KEY,
       search_text ${longText} NOT NULL,
       plan ${longText} NOT NULL`,
    );
    await create(
      'rowgate_access',
      `import_id VARCHAR(64) NOT NULL PRIMARY KEY,
       access ${longText} NOT NULL,
       starter ${longText}`,
    );
    await create(
      'rowgate_sheets',
      `import_id VARCHAR(64) NOT NULL,
       sheet INT NOT NULL,
       name VARCHAR(512) NOT NULL,
       importer VARCHAR(512) NOT NULL,
       scope TEXT NOT NULL,
       status VARCHAR(16) NOT NULL,
       last_row BIGINT NOT NULL DEFAULT 0,
       progress DOUBLE NOT NULL DEFAULT 0,
       created BIGINT NOT NULL DEFAULT 0,
       updated BIGINT NOT NULL DEFAULT 0,
       unchanged BIGINT NOT NULL DEFAULT 0,
       skipped BIGINT NOT NULL DEFAULT 0,
       failed BIGINT NOT NULL DEFAULT 0,
       details TEXT NOT NULL,
       PRIMARY KEY (import_id, sheet),
       UNIQUE (importer, import_id, sheet)`,
    );
    await create(
      'rowgate_failures',
      `import_id VARCHAR(64) NOT NULL,
       sheet INT NOT NULL,
       source_row BIGINT NOT NULL,
       cells ${longText} NOT NULL,
       problems ${longText} NOT NULL,
       PRIMARY KEY (import_id, sheet, source_row)`,
    );
    await create(
      'rowgate_undo',
      `id ${serial},
       import_id VARCHAR(64) NOT NULL,
       sheet INT NOT NULL,
       action VARCHAR(16) NOT NULL,
       shape ${longText} NOT NULL,
       entry_count INT NOT NULL,
       entries ${longText} NOT NULL,
       is_tried SMALLINT NOT NULL DEFAULT 0,
       UNIQUE (import_id, is_tried, id)`,
    );
    await create(
      'rowgate_left_alone',
      `id ${serial},
       import_id VARCHAR(64) NOT NULL,
       row_hash VARCHAR(32) NOT NULL,
       report TEXT NOT NULL,
       UNIQUE (import_id, id),
       UNIQUE (import_id, row_hash, id)`,
    );
    await create(
      'rowgate_parked',
      `import_id VARCHAR(64) NOT NULL,
       sheet INT NOT NULL,
       last_row BIGINT NOT NULL,
       progress DOUBLE NOT NULL,
       content ${longText} NOT NULL,
       PRIMARY KEY (import_id, sheet, last_row)`,
    );
    await create(
      'rowgate_changes',
      `import_id VARCHAR(64) NOT NULL,
       sheet INT NOT NULL,
       source_row BIGINT NOT NULL,
       content ${longText} NOT NULL,
       PRIMARY KEY (import_id, sheet, source_row)`,
    );
    await create(
      'rowgate_memory',
      `id ${serial},
       tenant VARCHAR(191) NOT NULL,
       importer VARCHAR(512) NOT NULL,
       import_id VARCHAR(64) NOT NULL,
       lesson ${longText} NOT NULL,
       UNIQUE (tenant, importer, id),
       UNIQUE (import_id, id)`,
    );
    await create(
      'rowgate_importers',
      `name VARCHAR(512) NOT NULL PRIMARY KEY,
       settings ${longText} NOT NULL`,
    );
    await create(
      'rowgate_servers',
      'id VARCHAR(40) NOT NULL PRIMARY KEY, alive_at BIGINT NOT NULL',
    );
    // One row, which tells this database from others that share its Redis.
    await create('rowgate_identity', 'slot INT NOT NULL PRIMARY KEY, id VARCHAR(40) NOT NULL');
    // The last three are the standalone server's. A revoked token has no live_name.
    await create(
      'rowgate_tokens',
      `hash VARCHAR(64) NOT NULL PRIMARY KEY,
       name VARCHAR(64) NOT NULL,
       live_name VARCHAR(64) UNIQUE,
       role VARCHAR(16) NOT NULL,
       created_at BIGINT NOT NULL,
       last_used_at BIGINT,
       revoked_at BIGINT`,
    );
    await create(
      'rowgate_short_tokens',
      `hash VARCHAR(64) NOT NULL PRIMARY KEY,
       parent VARCHAR(64) NOT NULL,
       limits TEXT NOT NULL,
       expires_at BIGINT NOT NULL,
       UNIQUE (expires_at, hash)`,
    );
    await create(
      'rowgate_outbox',
      `id VARCHAR(64) NOT NULL PRIMARY KEY,
       endpoint VARCHAR(64) NOT NULL,
       payload ${longText} NOT NULL,
       attempts INT NOT NULL,
       created_at BIGINT NOT NULL,
       due_at BIGINT NOT NULL,
       UNIQUE (endpoint, due_at, id),
       UNIQUE (created_at, id)`,
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    const tables = [
      'outbox',
      'short_tokens',
      'tokens',
      'identity',
      'servers',
      'importers',
      'memory',
      'changes',
      'parked',
      'left_alone',
      'undo',
      'failures',
      'sheets',
      'access',
      'plans',
      'imports',
    ];
    for (const table of tables) {
      await runner.query(`DROP TABLE IF EXISTS rowgate_${table}`);
    }
  }
}
