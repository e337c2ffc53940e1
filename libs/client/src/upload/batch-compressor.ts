import type { BatchAck, BatchRequest } from '#protocol';

/** A busy thread at either end can hold a batch up for this long, on the fastest of lines. */
const SHORTEST_SLOW_MS = 300;
/** One slow batch may be chance. */
const SLOW_IN_A_ROW = 3;

/**
 * Compresses batches once the line has proved slower than the server. On a fast line, that would
 * cost more time than it saves.
 */
export class BatchCompressor {
  private slowInARow = 0;
  private isOn = false;

  constructor(private readonly window: number) {}

  async wrap(rows: Uint8Array<ArrayBuffer>): Promise<Pick<BatchRequest, 'rows' | 'encoding'>> {
    if (!this.isOn) return { rows };
    const stream = new Blob([rows]).stream().pipeThrough(new CompressionStream('gzip'));
    const compressed = new Uint8Array(await new Response(stream).arrayBuffer());
    return compressed.length < rows.length ? { rows: compressed, encoding: 'gzip' } : { rows };
  }

  record(elapsedMs: number, { workMs, heldMs }: Pick<BatchAck, 'workMs' | 'heldMs'>): void {
    // While one batch is on its way, the rest of the window keeps the server busy for this long.
    const coveredMs = workMs * (this.window - 1);
    const isSlow = elapsedMs - heldMs > Math.max(SHORTEST_SLOW_MS, coveredMs);
    this.slowInARow = isSlow ? this.slowInARow + 1 : 0;
    this.isOn ||= this.slowInARow >= SLOW_IN_A_ROW;
  }
}
