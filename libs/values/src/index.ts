export { createCast } from './cast.js';
export { describeType } from './describe-type.js';
export { limitsOf, type Limit } from './limits.js';
export { fitsFloat, plainDecimal } from './digits.js';
export { isRejection, reject, type Cast, type Rejection } from './rejection.js';
