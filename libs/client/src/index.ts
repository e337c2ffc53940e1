export { Connection, type ConnectionOptions } from './connection/connection.js';
export {
  columnTitle,
  describeCounts,
  describeUndo,
  describeWait,
  formatBytes,
  formatCount,
  formatDuration,
  formatRows,
} from './common/format.js';
export type { Token } from './connection/token-source.js';
export { beginUndo } from './upload/begin-undo.js';
export { DEFAULT_RECONNECT_MS, retrying, type OnWaiting } from './connection/retry-policy.js';
export { withRetries } from './connection/with-retries.js';
export { createImportId } from './upload/import-id.js';
export { runImport, type ImportJob, type RunOptions } from './upload/run-import.js';
export { overallProgress, SpeedMeter, type Speed } from './upload/speed.js';
export { STALL_NOTE, StallWatch } from './upload/stall-watch.js';
export { describeNote } from './planning/describe-note.js';
export { firstRows, readPlannedSheets } from './planning/read-planned.js';
export {
  proposeColumnTypes,
  settleColumns,
  withoutRemapping,
  type SettledColumn,
} from './planning/settle-columns.js';
export { rememberedValues } from './planning/remembered-values.js';
export { surveySheet, type SheetSurvey } from './planning/survey.js';
export { followImport } from './upload/follow-import.js';
export { checkPlan, type CheckedPlan } from './planning/check-plan.js';
export { failedRowsFile } from './downloads/failed-rows-file.js';
export type { FileFormat } from './downloads/file-format.js';
export { readFailedRows } from './downloads/read-failed-rows.js';
export { settingsOf, type Settings, type SheetSettings } from './planning/settings.js';
export { templateFile } from './downloads/template-file.js';
export type { DistinctValues } from './planning/distinct-values.js';
export type { Choices, Spelling } from './planning/choices.js';
export { namesOf } from './planning/choose-sheets.js';
export { describeFile, resumedJob } from './planning/jobs.js';
export { refuseRivals, type Mapping } from './planning/map-sheet.js';
export { openSheets, type OpenFile, type OpenSheet } from './planning/open-sheets.js';
export {
  findTarget,
  planSheet,
  type MappedTarget,
  type SurveyedSheet,
} from './planning/plan-sheet.js';
