// For the apps in this repository. What the package exports is in public.ts.
export { refuseForeignRequest, type OriginPolicy } from './gateway/request-origin.js';
export type { Authenticate, InternalOptions } from './options.js';
export * from './public.js';
export { standaloneModule } from './rowgate.module.js';
export type { Caller } from './user.js';
export { covers } from './access/binding.js';
export { Database } from './database/database.js';
export {
  parseRedisUrl,
  redisOf,
  refuseRedisWithSqlite,
  type RedisOptions,
} from './cluster/redis-option.js';
export type { Session } from './database/session.js';
export { describeError, describeForLog } from './gateway/describe-error.js';
export { sheetsOf, type StandaloneEvent } from './hooks/rowgate-event.js';
export { ImporterRegistry } from './importers/importer-registry.js';
export { poolSizeFor } from './limits/capacity.js';
export { SignInThrottle } from './limits/sign-in-throttle.js';
export { Turns } from './limits/turns.js';
export { startDatabase } from './start-database.js';
export { openDatabase } from './database/open-database.js';
export {
  identityOf,
  isOwnTable,
  type ColumnSchema,
  type TableSchema,
} from './database/table-schema.js';
export { whyUnusable } from './importers/importer.js';
export { compileTableImporter } from './importers/table-importer.js';
export { Activity, type AnsweredRequest, type Step } from './telemetry/activity.js';
