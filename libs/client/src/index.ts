export { Connection, type ConnectionOptions } from './connection.js';
export { describeCounts, formatBytes, formatCount, formatDuration, formatRows } from './format.js';
export { createImportId } from './import-id.js';
export { runImport, type ImportJob, type RunOptions } from './run-import.js';
export { overallProgress, SpeedMeter, type Speed } from './speed.js';
