import { sumCounts, type ImportState } from '#protocol';

export const EXIT = {
  ok: 0,
  refused: 1,
  usage: 2,
  rowsFailed: 3,
  guard: 4,
  cancelled: 130,
} as const;

export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** Only an import that reached its end with every row in gives 0. */
export function exitCodeFor(
  { status, sheets, rolledBack, guard }: ImportState,
  wasInterrupted: boolean,
): number {
  if (guard) return EXIT.guard;
  if (rolledBack) return EXIT.rowsFailed;
  if (status === 'completed') return sumCounts(sheets).failed > 0 ? EXIT.rowsFailed : EXIT.ok;
  return status === 'cancelled' && wasInterrupted ? EXIT.cancelled : EXIT.refused;
}

export function exitCodeForUndo({ status, undo, reason }: ImportState): number {
  if (status !== 'undone' || reason !== undefined) return EXIT.refused;
  return undo?.leftAlone ? EXIT.rowsFailed : EXIT.ok;
}
