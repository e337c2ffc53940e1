// For the apps in this repository. What the package exports is in public.ts.
export type { Caller } from './caller.js';
export { refuseForeignRequest, type OriginPolicy } from './gateway/request-origin.js';
export type { RowgateOptions } from './options.js';
export * from './public.js';
export { RowgateModule } from './rowgate.module.js';
