import { sentence, type PlanPreview } from '#protocol';
import type { Database } from '../../database/database.js';
import type { Destination, SheetWriter } from '../destination.js';
import type { TableDestination } from '../table/table-destination.js';
import type { Target } from '../table/target/target.js';
import { TableWriter } from '../table/write/table-writer.js';
import { findBlindSpots } from './blind-spots.js';
import { sampleChanges } from './sample-changes.js';
import { ScratchArea } from './scratch-area.js';

/**
 * A dry run is the real run, made on an empty scratch table for each real one. The stored rows that
 * a batch could meet are copied in just before, so the database itself judges keys, checks and charsets.
 */
export class DryRunDestination implements Destination {
  readonly writers: readonly SheetWriter[];
  private readonly scratch: ScratchArea;

  constructor(
    private readonly database: Database,
    importId: string,
    private readonly real: TableDestination,
  ) {
    this.scratch = new ScratchArea(database, importId, real.targets);
    this.writers = real.targets.map((target) => this.writerFor(target));
  }

  async preview(): Promise<PlanPreview> {
    const { sheets, order } = await this.real.preview();
    for (const [index, target] of this.real.targets.entries()) {
      const referrers = await this.database.findReferrers(target.table.name);
      sheets[index] = {
        ...sheets[index],
        ...sentence('blindSpot', findBlindSpots(target, referrers)),
      };
    }
    return { sheets, order };
  }

  setUp(): Promise<void> {
    return this.scratch.create();
  }

  private writerFor(real: Target): SheetWriter {
    const { scratch } = this;
    const target: Target = {
      ...real,
      table: scratch.standInFor(real.table),
      hasSideEffects: false,
      async findParents(session, search, keys) {
        await scratch.copyByKey(session, search.table, search.key, keys);
        return real.findParents(
          session,
          { ...search, table: scratch.standInFor(search.table) },
          keys,
        );
      },
    };
    return new TableWriter(target, {
      seesEveryRun: true,
      beforeRun: (session, rows) => scratch.copyConflicting(session, real, rows),
      reword: (refusal) => scratch.asOriginal(real.table, refusal),
      afterRun: (decision, outcome) => sampleChanges(target, decision, outcome),
    });
  }
}
