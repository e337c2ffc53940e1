// For the apps in this repository. What the package exports is in public.ts.
export { refuseForeignRequest, type OriginPolicy } from './api/request-origin.js';
export type { InternalOptions } from './common/options.js';
export * from './public.js';
export { standaloneModule } from './rowgate.module.js';
export type { Caller } from './common/user.js';
export { covers } from './access/binding.js';
export { Database } from './database/database.js';
export {
  parseRedisUrl,
  redisOf,
  refuseRedisWithSqlite,
  type RedisOptions,
} from './common/redis-option.js';
export type { Session } from './database/session.js';
export { describeError, describeForLog, reasonFor } from './common/describe-error.js';
export { sheetsOf, type StandaloneEvent } from './common/rowgate-event.js';
export { poolSizeFor } from './imports/scheduler/capacity.js';
export { SignInThrottle } from './api/sign-in-throttle.js';
export { ImportScheduler } from './imports/scheduler/import-scheduler.js';
export { startDatabase } from './database.module.js';
export { openDatabase } from './open-database.js';
export {
  identityOf,
  isOwnTable,
  type ColumnSchema,
  type TableSchema,
} from './database/table-schema.js';
export { whyUnusable } from './importers/importer.js';
export { compileTableImporter } from './importers/table-importer.js';
export { Activity, type AnsweredRequest, type Step } from './common/activity.js';

export { ImporterGuard } from './access/importer-guard.js';
export { OwnTable, type Big } from './stores/own-table.js';
