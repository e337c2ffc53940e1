export { createCast } from './casts/cast.js';
export { ColumnSurvey } from './conventions/column-survey.js';
export type { ColumnEvidence } from './conventions/evidence.js';
export { settleNulls } from './conventions/nulls.js';
export { settleConventions } from './conventions/settle.js';
export type { Doubt, FileFacts, Guess, Settled } from './conventions/settled.js';
export { isTimeZone } from './dates/time-zone.js';
export { describeContent, describeType } from './describe-type.js';
export { createRowEditor, type RowEditor } from './edits.js';
export {
  columnSource,
  conventionsOf,
  createCellSource,
  createFieldReader,
  mappingOf,
  positionOf,
  writtenText,
  type FieldReader,
  type ValueSource,
} from './mapping.js';
export { limitsOf, type Limit } from './casts/limits.js';
export { fitsFloat, plainDecimal } from './common/digits.js';
export { proposeTypes } from './proposal/propose-types.js';
export { TypeSurvey, type TypeEvidence } from './proposal/type-survey.js';
export {
  describeRejection,
  isRejection,
  reject,
  REQUIRED,
  type Cast,
  type Rejection,
} from './common/rejection.js';
export { faultProblem, findShapeProblem } from './row-shape.js';
export { findParsingLoss } from './casts/json-loss.js';
export { isDateType, isNumberType } from './casts/type-kinds.js';
