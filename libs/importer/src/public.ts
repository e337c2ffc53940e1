// The package's surface. Whatever is exported here must keep working in every later release.
export {
  defineImporter,
  type BatchProblem,
  type FieldOptions,
  type FieldType,
  type ImporterDefinition,
  type ImporterOptions,
} from './common/define-importer.js';
export type { RowgateEvent } from './common/rowgate-event.js';
export { rowgateMigrations } from './stores/migrations/host-migrations.js';
export type { RowgateOptions } from './common/options.js';
export { RowgateModule, type RowgateAsyncOptions } from './rowgate.module.js';
export type { RowgateUser } from './common/user.js';
