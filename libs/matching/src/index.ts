export { findField, matchColumns } from './match-columns.js';
export { matchValue } from './match-value.js';
export { CHOSEN, SAME_NAME } from './matches.js';
export type { Candidate, ColumnMatch, ColumnSample, MatchContext } from './matches.js';
export { labelFor, normalizeName } from './names.js';
export { proposeImporter, samplesOf } from './propose-importer.js';
export { proposeMatches } from './propose-matches.js';
export { safeColumnNames, safeName, withoutExtension } from './safe-names.js';
