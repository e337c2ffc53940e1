import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * Batches outlive the young generation and die soon after. On a large machine V8 would let the heap
 * grow to four times what is alive before collecting them.
 */
export function collectSooner(): void {
  setFlagsFromString('--heap-growing-percent=50');
}

/** For a server that has started. V8's first limit is far higher, and holds until a full collection. */
export function collectSoonerFromNow(): void {
  collectSooner();
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}

/** The most resident memory that this process has had, in bytes. */
export function peakMemory(): number {
  return process.resourceUsage().maxRSS * 1024;
}
