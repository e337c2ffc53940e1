import { Injectable, type OnModuleInit } from '@nestjs/common';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Activity, Database, ImportScheduler, type AnsweredRequest, type Step } from '#importer';
import { hasEnded, noCounts, OUTCOMES, sumCounts, type Counts, type ImportState } from '#protocol';

/** A batch is sized to take about an eighth of a second, and may wait behind a few others. */
const BATCH_BUCKETS = [0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];

const RETRY_CAUSES = ['deadlock', 'lock_timeout', 'connection'];
const RESTING = ['completed', 'failed', 'cancelled', 'interrupted', 'undone'];

/** No label holds the name of an importer, a file or a person, so any operator may read them. */
@Injectable()
export class Metrics implements OnModuleInit {
  readonly registry = new Registry();
  private readonly rows = this.counter('rows', 'Rows that were committed', 'outcome');
  private readonly endings = this.counter('imports', 'Imports that came to rest', 'status');
  private readonly refusals = this.counter('refusals', 'Requests that were refused', 'code');
  private readonly retries = this.counter('retries', 'Database work that was tried again', 'cause');
  private readonly batches = new Histogram({
    name: 'rowgate_batch_duration_seconds',
    help: "From a batch's arrival to its acknowledgement",
    buckets: BATCH_BUCKETS,
    registers: [this.registry],
  });

  constructor(
    private readonly activity: Activity,
    private readonly database: Database,
    private readonly scheduler: ImportScheduler,
  ) {}

  onModuleInit(): void {
    collectDefaultMetrics({ register: this.registry });
    // A series that appears only with its first event would hide that event from rate().
    for (const outcome of OUTCOMES) this.rows.inc({ outcome }, 0);
    for (const status of RESTING) this.endings.inc({ status }, 0);

    const { activity, database, scheduler } = this;
    activity.steps.subscribe((step) => this.countStep(step));
    activity.requests.subscribe((request) => this.countRequest(request));

    for (const cause of RETRY_CAUSES) this.retries.inc({ cause }, 0);
    database.onRetry = (cause) => this.retries.inc({ cause });

    this.gauge('queue_depth', 'Imports and jobs that wait for a turn', () => scheduler.waiting);
    this.gauge('imports_running', 'Imports and jobs that have a turn', () => scheduler.running);
  }

  private gauge(name: string, help: string, read: () => number): void {
    const gauge = new Gauge({
      name: `rowgate_${name}`,
      help,
      registers: [this.registry],
      collect: (): void => gauge.set(read()),
    });
  }

  private countStep({ before, after }: Step): void {
    if (after.dryRun) return;
    const [was, is] = [committed(before), committed(after)];
    for (const outcome of OUTCOMES)
      this.rows.inc({ outcome }, Math.max(0, is[outcome] - was[outcome]));
    const { status } = after;
    if (status !== before?.status && RESTING.includes(status)) this.endings.inc({ status });
  }

  private countRequest({ name, seconds, refusal }: AnsweredRequest): void {
    if (refusal) this.refusals.inc({ code: refusal });
    else if (name === 'batch') this.batches.observe(seconds);
  }

  private counter(name: string, help: string, label: string): Counter {
    return new Counter({
      name: `rowgate_${name}_total`,
      help,
      labelNames: [label],
      registers: [this.registry],
    });
  }
}

/** An all-or-nothing import's rows count only at its end, since until then they may all go again. */
function committed(state: ImportState | undefined): Counts {
  if (!state || (state.atomic && !hasEnded(state.status))) return noCounts();
  return sumCounts(state.sheets);
}
