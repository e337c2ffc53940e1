// The package's surface. Whatever is exported here must keep working in every later release.
export {
  defineImporter,
  type BatchProblem,
  type FieldOptions,
  type FieldType,
  type ImporterDefinition,
  type ImporterOptions,
} from './importers/define-importer.js';
export type { RowgateEvent } from './hooks/rowgate-event.js';
export { rowgateMigrations } from './migrations/host-migrations.js';
export type { RowgateOptions } from './options.js';
export { RowgateModule, type RowgateAsyncOptions } from './rowgate.module.js';
export type { RowgateUser } from './user.js';
