import { sumCounts } from '#protocol';
import { BatchOutcome } from '../../batch-outcome.js';

/**
 * Decides by trial whose fault the errors are that don't tell. They are the rows', unless several
 * have met the very same one and no row has done anything but fail. Then the import stops, and fails no row.
 */
export function assertRowsAtFault({ unclassified, counts, earlier }: BatchOutcome): void {
  const [first, second] = unclassified;
  if (!first || !second) return;

  const { created, updated, unchanged, skipped } = sumCounts([earlier, counts]);
  const dependsOnRow = unclassified.some(({ message }) => message !== first.message);
  if (created + updated + unchanged + skipped === 0 && !dependsOnRow) throw first;
}
