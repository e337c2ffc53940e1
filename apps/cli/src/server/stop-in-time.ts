import { EXIT } from '../common/exit-codes.js';
import { say } from '../output/terminal.js';

/** Docker sends SIGKILL ten seconds after SIGTERM. */
const DEADLINE_MS = 8500;

/** Ends the process if it has not ended by itself in time. What was not committed is rolled back. */
export function stopInTime(): void {
  setTimeout(() => {
    say('rowgate: Some work would not end, and was broken off. Nothing acknowledged is lost.');
    process.exit(EXIT.refused);
  }, DEADLINE_MS).unref();
}
