import { Injectable } from '@nestjs/common';
import { Subject } from 'rxjs';
import type { ErrorCode, ImportState, RequestName } from '#protocol';

export interface Step {
  /** Missing for an import that has just begun. */
  before?: ImportState;
  after: ImportState;
}

export interface AnsweredRequest {
  name: RequestName;
  seconds: number;
  refusal?: ErrorCode;
}

/** What this server itself has done, for logs and metrics. Other servers' work never shows here. */
@Injectable()
export class Activity {
  readonly steps = new Subject<Step>();
  readonly requests = new Subject<AnsweredRequest>();
  private readonly pending = new WeakMap<ImportState, Step>();

  /** A step whose transaction is rolled back is never confirmed. */
  note(step: Step): void {
    this.pending.set(step.after, step);
  }

  confirm(state: ImportState): void {
    const step = this.pending.get(state);
    this.pending.delete(state);
    if (step) this.steps.next(step);
  }
}
