export { Connection, type ConnectionOptions } from './connection.js';
export {
  columnTitle,
  describeCounts,
  describeUndo,
  describeWait,
  formatBytes,
  formatCount,
  formatDuration,
  formatRows,
} from './format.js';
export type { Token } from './token-keeper.js';
export { beginUndo } from './begin-undo.js';
export { DEFAULT_RECONNECT_MS, withPatience, type OnWaiting } from './patience.js';
export { patiently } from './patiently.js';
export { createImportId } from './import-id.js';
export { runImport, type ImportJob, type RunOptions } from './run-import.js';
export { overallProgress, SpeedMeter, type Speed } from './speed.js';
export { STALL_NOTE, StallWatch } from './stall-watch.js';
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
export { followImport } from './follow-import.js';
export { checkPlan, type CheckedPlan } from './planning/check-plan.js';
export { failedRowsFile } from './files/failed-rows-file.js';
export type { FileFormat } from './files/file-format.js';
export { readFailedRows } from './files/read-failed-rows.js';
export { settingsOf, type Settings, type SheetSettings } from './files/settings.js';
export { templateFile } from './files/template-file.js';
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
