import { printable, say, shortened } from './terminal.js';

const CLEAR_LINE = '\r\u001b[K';
const TERMINAL_INTERVAL_MS = 200;
const LOG_INTERVAL_MS = 3000;
const TASK_WIDTH = 60;

/** Shows that a long file is being read before its import. A quick pass shows nothing. */
export class PassProgress {
  private lastShownAt = Date.now();
  private isOnScreen = false;

  /** Once `signal` aborts, the next report of progress throws, which stops the pass. */
  constructor(private readonly signal?: AbortSignal) {}

  of(task: string): (fraction: number) => void {
    const { isTTY } = process.stderr;
    return (fraction) => {
      this.signal?.throwIfAborted();
      if (Date.now() - this.lastShownAt < (isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS)) return;
      this.lastShownAt = Date.now();
      const line = `${shortened(task, TASK_WIDTH)}: ${Math.floor(fraction * 100)}%`;
      if (!isTTY) return say(line);
      process.stderr.write(CLEAR_LINE + printable(line));
      this.isOnScreen = true;
    };
  }

  clear(): void {
    if (this.isOnScreen) process.stderr.write(CLEAR_LINE);
    this.isOnScreen = false;
  }
}
