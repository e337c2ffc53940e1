export type { ServerSettings } from './settings.js';
export { startServer, type RunningServer } from './start-server.js';
export { withTokens } from './manage-tokens.js';
export type { NamedToken } from './sign-in/named-tokens.js';
