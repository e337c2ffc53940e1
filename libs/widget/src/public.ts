// `rowgate/widget`. Whatever is exported here must keep working in every later release.
export { launchRowgate } from './launch.js';
export type { FailedRow, Row, RowBatch, Widget, WidgetOptions, WidgetResult } from './options.js';
