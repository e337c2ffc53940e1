// The package's surface. Whatever is exported here must keep working in every later release.
export {
  defineImporter,
  type BatchProblem,
  type FieldOptions,
  type FieldType,
  type ImporterDefinition,
  type ImporterOptions,
} from './importers/define-importer.js';
