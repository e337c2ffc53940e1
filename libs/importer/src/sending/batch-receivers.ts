import { Inject, Injectable } from '@nestjs/common';
import { msg, type Message } from '#messages';
import { hasEnded, type Limits, type RowgateError } from '#protocol';
import { LIMITS, nameLimit } from '../common/server-limits.js';
import { BatchCommitter } from '../imports/batches/batch-committer.js';
import { BatchPipeline, checkingStage, type Stage } from '../imports/batches/batch-pipeline.js';
import { ImportLifecycle } from '../imports/import-lifecycle.js';
import { PlanCompiler } from '../imports/plan-compiler.js';
import { ImportScheduler } from '../imports/scheduler/import-scheduler.js';
import type { QueuedImport } from '../imports/scheduler/slot.js';
import { importEnded } from '../imports/transitions.js';
import { BatchReceiver } from './batch-receiver.js';
import type { Claim } from './import.service.js';
import { MemoryBudget } from './memory-budget.js';

interface Listener {
  onIdle: (reason: Message) => void;
  /** So that a cancelled import's room is freed even if its sender sends nothing more. */
  onEnded: (refusal: RowgateError) => void;
  onClosed?: () => void;
}

/** Makes the receiver of an import that a sender has claimed. */
@Injectable()
export class BatchReceivers {
  constructor(
    private readonly committer: BatchCommitter,
    private readonly compiler: PlanCompiler,
    private readonly lifecycle: ImportLifecycle,
    private readonly scheduler: ImportScheduler,
    private readonly memoryBudget: MemoryBudget,
    @Inject(LIMITS) private readonly limits: Limits,
  ) {}

  open(queued: QueuedImport, claim: Claim, { onIdle, onEnded, onClosed }: Listener): BatchReceiver {
    const { maxIdleSeconds } = this.limits;
    const silence = msg('reason.idle', {
      seconds: maxIdleSeconds,
      limit: nameLimit('maxIdleSeconds'),
    });
    const endings = this.lifecycle.changes.subscribe(({ id, status }) => {
      if (id === queued.id && hasEnded(status)) onEnded(importEnded(status));
    });
    return new BatchReceiver({
      pipeline: new BatchPipeline(this.compiler.limits.window, this.stageFor(queued, claim)),
      slot: this.scheduler.slot(queued),
      memoryBudget: this.memoryBudget,
      maxBatchBytes: this.compiler.limits.maxBatchBytes,
      idleMs: maxIdleSeconds * 1000,
      onIdle: () => onIdle(silence),
      onClosed: () => {
        endings.unsubscribe();
        onClosed?.();
      },
    });
  }

  private stageFor(queued: QueuedImport, { state, destination }: Claim): Stage {
    const { committer } = this;
    const { limits } = this.compiler;
    if (state.background)
      return (request) => Promise.resolve(() => committer.park(queued, request, limits));
    return checkingStage(destination.writers, limits, (batch) =>
      committer.commit(queued.owner, batch),
    );
  }
}
