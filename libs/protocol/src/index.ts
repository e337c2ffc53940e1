export * from './errors.js';
export * from './events.js';
export * from './importers.js';
export * from './imports.js';
export * from './limits.js';
export * from './messages.js';
export * from './rows.js';
export * from './value-types.js';
