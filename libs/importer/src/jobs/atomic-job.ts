import { Injectable } from '@nestjs/common';
import { hasErrorCode, type ImportState } from '#protocol';
import { RestartTransaction } from '../common/database-error.js';
import { reasonFor } from '../common/describe-error.js';
import { Database, type Runner } from '../database/database.js';
import type { Session } from '../database/session.js';
import { BatchCommitter, type PreparedBatch } from '../imports/batches/batch-committer.js';
import { type Applied, assertOwner, ImportLifecycle } from '../imports/import-lifecycle.js';
import {
  finished,
  outOfOrder,
  rewound,
  sheetAt,
  stopped,
  withRemoved,
} from '../imports/transitions.js';
import { FailureSpool } from '../stores/failure-spool.js';
import { FailureStore } from '../stores/failure-store.js';
import type { JobContext } from './background-job.js';
import { JobSlots } from './job-slots.js';
import { ParkedFeeder } from './parked-feeder.js';

type Report = (
  change: (state: ImportState, session: Session) => ImportState | Promise<ImportState>,
) => Promise<ImportState>;

/** Thrown to roll the transaction back once every row has been tried. */
class RolledBack extends Error {
  constructor(readonly ending: ImportState) {
    super(ending.reason);
  }
}

/** Applies all of an import in one transaction. Its progress and failed rows are kept beside that. */
@Injectable()
export class AtomicJob {
  constructor(
    private readonly database: Database,
    private readonly feeder: ParkedFeeder,
    private readonly committer: BatchCommitter,
    private readonly failures: FailureStore,
    private readonly lifecycle: ImportLifecycle,
    private readonly slots: JobSlots,
  ) {}

  /** It keeps one turn to its end: whoever took that over might wait for its locks. */
  run(context: JobContext): Promise<void> {
    const { state, owner, signal } = context;
    const job = { id: state.id, owner, kind: 'atomic' } as const;
    return this.slots.use(job, signal, (slot) => slot.during(() => this.runInTurn(context)));
  }

  private async runInTurn(context: JobContext): Promise<void> {
    const {
      state: { id },
      owner,
      signal,
    } = context;
    let latest = context.state;
    const spool = new FailureSpool();

    /** Each report takes the import's lock for a moment, which is how a cancel is noticed. */
    const reportBy =
      (aside: Runner): Report =>
      async (change) => {
        signal.throwIfAborted();
        latest = await this.lifecycle.change(
          id,
          async (stored, session) => {
            assertOwner(stored, owner);
            return { owner, state: await change(latest, session) };
          },
          aside,
        );
        return latest;
      };

    try {
      await this.lifecycle.commit(() =>
        this.database.longTransaction(async (session, aside) => {
          try {
            return await this.applyAll(session, reportBy(aside), context);
          } catch (error) {
            const losesFailures =
              !this.database.hasOtherConnections && !(error instanceof RestartTransaction);
            if (losesFailures) await spool.save(session, id);
            throw error;
          }
        }),
      );
    } catch (error) {
      const ending = endingAfter(error, latest);
      const noted = this.lifecycle.change(id, async (stored, session) => {
        if (stored.owner !== owner) return stored;
        await spool.restore(session, id);
        // Whoever stopped the job, or takes it on next, says how the import stands.
        return ending ? { state: ending } : { owner, state: stopped(latest, 'running') };
      });
      if (ending) {
        await noted;
        return;
      }
      // The fault that stopped the job may well stop this too, and is the one to tell.
      await noted.catch(() => undefined);
      throw error;
    } finally {
      await spool.close();
    }
  }

  private async applyAll(session: Session, report: Report, context: JobContext): Promise<Applied> {
    const {
      state: { id },
      owner,
      destination,
      signal,
    } = context;
    let state = await report(async (current, aside) => {
      await this.failures.clear(aside, id);
      return rewound(current);
    });
    await destination.removeReplaced?.(session, id, async (sheet, removed, noUndo) => {
      state = await report((current) => withRemoved(current, sheet, removed, noUndo));
    });

    const commit = async (batch: PreparedBatch): Promise<ImportState> => {
      if (batch.after !== sheetAt(state, batch.sheet).position)
        throw outOfOrder(sheetAt(state, batch.sheet));
      const outcome = await this.committer.write(session, state, batch);
      if (outcome.noUndo) destination.assertMayLoseUndo?.(outcome.noUndo);
      return (state = await report((current, aside) =>
        this.committer.account(aside, current, batch, outcome),
      ));
    };
    let ending = state;
    for (const [sheet, { parked }] of state.sheets.entries()) {
      await this.feeder.feed({ id, sheet, after: 0, destination, signal, commit });
      ending = finished(state, sheet, parked?.position ?? 0);
      if (ending.status === 'running') state = await report(() => ending);
    }
    if (ending.status === 'failed') throw new RolledBack(ending);

    // The only time that this transaction takes the import's lock.
    return this.lifecycle.apply(session, id, (stored) => {
      assertOwner(stored, owner);
      return { state: ending };
    });
  }
}

/** Gives nothing if the import may yet be resumed. */
function endingAfter(error: unknown, latest: ImportState): ImportState | undefined {
  if (error instanceof RolledBack) return error.ending;
  // Only another plan would get past this.
  return hasErrorCode(error, 'cannot_undo')
    ? stopped(latest, 'failed', reasonFor(error))
    : undefined;
}
