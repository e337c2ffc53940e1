export { findField, matchColumns } from './match-columns.js';
export { matchValue, matchValues } from './match-value.js';
export type { Candidate, ColumnMatch, ColumnSample, MatchContext } from './common/matches.js';
export { labelFor, normalizeName } from './common/names.js';
export { proposeImporter, samplesOf } from './propose-importer.js';
export { proposeMatches } from './propose-matches.js';
export { safeColumnNames, safeName, withoutExtension } from './common/safe-names.js';
export { findSharedAliases } from './shared-aliases.js';
