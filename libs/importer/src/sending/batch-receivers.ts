import { Inject, Injectable } from '@nestjs/common';
import { hasEnded, type Limits, type RowgateError } from '#protocol';
import { LIMITS, nameLimit } from '../common/server-limits.js';
import { BatchCommitter } from '../imports/batches/batch-committer.js';
import { BatchPipeline, checkingStage, type Stage } from '../imports/batches/batch-pipeline.js';
import { ImportLedger } from '../imports/import-lifecycle.js';
import { Planner } from '../imports/plan-compiler.js';
import { Turns } from '../imports/scheduler/import-scheduler.js';
import type { Entrant } from '../imports/scheduler/slot.js';
import { importEnded } from '../imports/transitions.js';
import { Intake } from './batch-receiver.js';
import type { Claim } from './import.service.js';
import { Holdings } from './memory-budget.js';

interface Listener {
  onIdle: (reason: string) => void;
  /** So that a cancelled import's room is freed even if its sender sends nothing more. */
  onEnded: (refusal: RowgateError) => void;
  onClosed?: () => void;
}

/** Makes the intake of an import that a sender has claimed. */
@Injectable()
export class Intakes {
  constructor(
    private readonly committer: BatchCommitter,
    private readonly planner: Planner,
    private readonly ledger: ImportLedger,
    private readonly turns: Turns,
    private readonly holdings: Holdings,
    @Inject(LIMITS) private readonly limits: Limits,
  ) {}

  open(entrant: Entrant, claim: Claim, { onIdle, onEnded, onClosed }: Listener): Intake {
    const { maxIdleSeconds } = this.limits;
    const silence = `Its sender sent nothing for ${maxIdleSeconds} s (${nameLimit('maxIdleSeconds')}).`;
    const endings = this.ledger.changes.subscribe(({ id, status }) => {
      if (id === entrant.id && hasEnded(status)) onEnded(importEnded(status));
    });
    return new Intake({
      pipeline: new BatchPipeline(this.planner.limits.window, this.stageFor(entrant, claim)),
      seat: this.turns.seat(entrant),
      holdings: this.holdings,
      maxBatchBytes: this.planner.limits.maxBatchBytes,
      idleMs: maxIdleSeconds * 1000,
      onIdle: () => onIdle(silence),
      onClosed: () => {
        endings.unsubscribe();
        onClosed?.();
      },
    });
  }

  private stageFor(entrant: Entrant, { state, program }: Claim): Stage {
    const { committer } = this;
    const { limits } = this.planner;
    if (state.background)
      return (request) => Promise.resolve(() => committer.park(entrant, request, limits));
    return checkingStage(program.writers, limits, (batch) =>
      committer.commit(entrant.owner, batch),
    );
  }
}
