// For the apps in this repository. What the package exports is in public.ts.
export { refuseForeignRequest, type OriginPolicy } from './gateway/request-origin.js';
export type { Authenticate, InternalOptions } from './options.js';
export * from './public.js';
export type { Caller } from './user.js';
