export { Connection } from './connection/connection.js';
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
export { CANCEL_AND_UNDO, cancelImport } from './upload/cancel-import.js';
export { undoWithRetries } from './upload/undo-with-retries.js';
export { DEFAULT_RECONNECT_MS, retrying, type OnWaiting } from './connection/retry-policy.js';
export { withRetries } from './connection/with-retries.js';
export { createImportId } from './upload/import-id.js';
export { runImport, type ImportJob, type RunOptions } from './upload/run-import.js';
export { overallProgress, SpeedMeter } from './upload/speed.js';
export { describeStall, StallWatch } from './upload/stall-watch.js';
export { describeNote } from './planning/describe-note.js';
export { describeFlagged, stillFlagged, type FlaggedRows } from './planning/flagged-rows.js';
export {
  askOfLayout,
  chooseHeaderRow,
  findImporter,
  type LayoutQuestion,
} from './planning/choose-layout.js';
export { firstRows, readPlannedSheets } from './planning/read-planned.js';
export { recallMapping } from './planning/saved-mapping.js';
export { matchSheet, SAMPLE_ROWS } from './planning/match-sheet.js';
export type {
  ColumnChoices,
  Face,
  ImporterTarget,
  NewTableTarget,
  SheetChoices,
} from './planning/sheet-choices.js';
export { coveredKeys, isSameKey } from './planning/write-options.js';
export { readClipboardText, writeClipboardText } from './review/clipboard-text.js';
export * from './review/edits.js';
export { createMatcher, createReplacer, type Search } from './review/search.js';
export { isErrorCell, shownText } from './review/shown-text.js';
export {
  checkNewTable,
  type NewTableCheck,
  type NewTableFindings,
} from './planning/check-new-table.js';
export { newTableCheckOf } from './planning/new-table.js';
export { surveySheet, type SheetSurvey } from './planning/survey.js';
export { followImport } from './upload/follow-import.js';
export { checkPlan, type CheckedPlan } from './planning/check-plan.js';
export { failedRowsFile } from './downloads/failed-rows-file.js';
export { FailedSheet } from './downloads/failed-sheet.js';
export { writeSheets } from './downloads/write-sheets.js';
export type { FileFormat } from './downloads/file-format.js';
export { findLastTry } from './downloads/find-last-try.js';
export { createRespeller } from './downloads/plain-spelling.js';
export { readFailedRows } from './downloads/read-failed-rows.js';
export type { Settings } from './planning/settings-schema.js';
export { parseSettings, settingsOf } from './planning/settings.js';
export { templateFile } from './downloads/template-file.js';
export type { DistinctValues } from './planning/distinct-values.js';
export type { Choices, Spelling } from './planning/choices.js';
export { namesOf } from './planning/choose-sheets.js';
export { describeFile, resumedJob } from './planning/jobs.js';
export {
  chooseForImporter,
  chooseForNewTable,
  refuseUnclear,
  type MatchedSheet,
} from './planning/script-choices.js';
export { openSheets, type OpenFile, type OpenSheet } from './planning/open-sheets.js';
export { planSheet, type PlannedColumn, type PlannedSheet } from './planning/plan-sheet.js';
