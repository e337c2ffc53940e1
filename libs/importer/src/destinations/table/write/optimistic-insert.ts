import type { PendingInsert } from '../../../database/inserter.js';
import type { Failure } from '../../../stores/failure-store.js';
import type { CheckedRow } from '../../../validation/checked-row.js';
import type { RelationResolver } from '../relations/relation-resolver.js';
import { problemsOfNew } from './decision.js';
import type { PackedRows } from './packed-rows.js';

/**
 * Rows that are to be created without a look at the database. Their statements are built while it
 * is busy with another batch, and the rows themselves are needed only if it objects.
 */
export class OptimisticInsert {
  readonly failures: Failure[] = [];
  /** Tells it from the sheet's other batches. */
  lastNumber = 0;
  private readonly generation: number;
  private needsLookUp = false;

  constructor(
    readonly insert: PendingInsert,
    readonly rows: PackedRows,
    private readonly resolver: RelationResolver,
  ) {
    this.generation = resolver.generation;
  }

  /** Whether its insert covers every row, and rests on nothing that a rollback has put in doubt. */
  get isSound(): boolean {
    return !this.needsLookUp && this.generation === this.resolver.generation;
  }

  push(row: CheckedRow): void {
    this.rows.add(row);
    this.lastNumber = row.source.number;
    const linked = this.needsLookUp ? undefined : this.resolver.linkFromMemory(row);
    if (!linked) {
      this.needsLookUp = true;
      return;
    }
    const problems = problemsOfNew(linked);
    if (problems) this.failures.push({ source: row.source, problems });
    else this.insert.add(linked.values);
  }
}
