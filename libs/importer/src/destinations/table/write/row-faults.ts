import { sumCounts } from '#protocol';
import { BatchOutcome } from '../../batch-outcome.js';

/**
 * Decides by trial whose fault the errors are that don't tell. They are the rows', unless several
 * have met the very same one and none has ever got past it. Then the import stops, and fails no row.
 */
export function assertRowsAtFault({ unclassified, counts, earlier }: BatchOutcome): void {
  const [first, second] = unclassified;
  if (!first || !second) return;

  const { created, updated } = sumCounts([earlier, counts]);
  const dependsOnRow = unclassified.some(({ message }) => message !== first.message);
  if (created + updated === 0 && !dependsOnRow) throw first;
}
