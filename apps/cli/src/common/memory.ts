import { setFlagsFromString } from 'node:v8';

/**
 * Batches outlive the young generation and die soon after. On a large machine V8 would let the heap
 * grow to four times what is alive before collecting them.
 */
export function collectSooner(): void {
  setFlagsFromString('--heap-growing-percent=50');
}

/** The most resident memory that this process has had, in bytes. */
export function peakMemory(): number {
  return process.resourceUsage().maxRSS * 1024;
}
