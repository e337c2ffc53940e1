export { matchColumns } from './match-columns.js';
export { labelFor, normalizeName } from './names.js';
export { proposeImporter } from './propose-importer.js';
export { safeColumnNames, safeName, withoutExtension } from './safe-names.js';
