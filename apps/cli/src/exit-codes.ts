import { sumCounts, type ImportState } from '#protocol';

export const EXIT = { ok: 0, refused: 1, usage: 2, rowsFailed: 3, cancelled: 130 } as const;

export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** Only an import that reached its end with every row in gives 0. */
export function exitCodeFor({ status, sheets }: ImportState, wasInterrupted: boolean): number {
  if (status === 'completed') return sumCounts(sheets).failed > 0 ? EXIT.rowsFailed : EXIT.ok;
  return status === 'cancelled' && wasInterrupted ? EXIT.cancelled : EXIT.refused;
}
