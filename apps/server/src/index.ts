export { connectDatabase } from './connect-database.js';
export { parseDatabaseUrl } from './database-url.js';
export type { ServerSettings } from './common/settings.js';
export { startServer, type RunningServer } from './start-server.js';
export { withTokens } from './manage-tokens.js';
export type { NamedToken } from './stores/named-tokens.js';
