export * from './cells.js';
export * from './edits.js';
export * from './errors.js';
export * from './events.js';
export * from './importer-settings.js';
export * from './importers.js';
export * from './imports.js';
export * from './limits.js';
export * from './saved-mapping.js';
export * from './requests.js';
export * from './new-table.js';
export * from './plans.js';
export * from './reading.js';
export * from './rows.js';
export * from './value-types.js';
export * from './server-limits.js';

export * from './sentences.js';
