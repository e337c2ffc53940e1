import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable, Logger, type OnApplicationBootstrap } from '@nestjs/common';
import { msg } from '#messages';
import { hasEnded, isBusy, isFullyParked } from '#protocol';
import { describeForLog } from '../common/describe-error.js';
import { type InternalOptions, OPTIONS } from '../common/options.js';
import { TableCreator } from '../importers/table-creator.js';
import { ImportLifecycle } from '../imports/import-lifecycle.js';
import { Interruptions } from '../imports/interruptions.js';
import { stopped } from '../imports/transitions.js';
import type { Ownership } from '../stores/server-store.js';
import { afterCrash } from './crashes.js';
import { Heartbeat } from './heartbeat.js';
import { JobRunner } from './job-runner.js';
import { Retention } from './retention.js';

const BEAT_MS = 3000;
/** How soon a job goes on after an outage. With nothing running, a sweep is one look at an index. */
const SWEEP_MS = 1000;
/** Often enough that a review does not outstay its hour by much. */
const EXPIRY_MS = 60 * 1000;
/** An outage would otherwise fill the log. */
const COMPLAINT_MS = 10_000;
const SERVER_STOPPED = msg('reason.serverStopped');

/** The server's chores: showing that it is alive, seeing to abandoned imports, and clearing away. */
@Injectable()
export class MaintenanceService implements OnApplicationBootstrap {
  private readonly closing = new AbortController();
  private readonly chores = new Set<Promise<void>>();
  private readonly inCare = new Set<string>();
  private quietUntil = 0;
  private readonly logger = new Logger('Rowgate');

  constructor(
    private readonly lifecycle: ImportLifecycle,
    private readonly heartbeat: Heartbeat,
    private readonly jobs: JobRunner,
    private readonly retention: Retention,
    private readonly interruptions: Interruptions,
    private readonly tables: TableCreator,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    this.lifecycle.changes.subscribe((state) => {
      if (!hasEnded(state.status) || state.undo?.done) return;
      this.track(this.tolerating(() => this.retention.clearWorkspace(state)));
      this.track(this.tables.follow(state));
    });
    // Awaited, so that even a command's short-lived server tells the truth about abandoned imports.
    await this.tolerating(() => this.sweep());
    await Promise.race([Promise.all(this.chores), sleep(SWEEP_MS, undefined, { ref: false })]);
    this.track(this.repeat(BEAT_MS, () => this.heartbeat.beat()));
    this.track(this.repeat(SWEEP_MS, () => this.sweep()));
    this.track(this.repeat(EXPIRY_MS, () => this.retention.expire(this.closing.signal)));
  }

  /** Begins no more work, and stops the jobs at their next batch. */
  async stop(): Promise<void> {
    this.closing.abort();
    await this.jobs.close();
  }

  /** Stops the jobs, waits for `departures` and the chores in hand, and signs the server off. */
  async close(departures: Promise<unknown>): Promise<void> {
    await this.stop();
    await departures;
    while (this.chores.size > 0) await Promise.all(this.chores);
    await this.tolerating(() => this.heartbeat.signOff());
  }

  private async sweep(): Promise<void> {
    await this.lifecycle.settleDoubts();
    await this.interruptions.recordPending();
    for (const abandoned of await this.heartbeat.findAbandoned()) {
      if (this.interruptions.isPending(abandoned.id, abandoned.owner)) continue;
      // A hung server may still hold this one's lock, for which the others must not wait.
      if (this.inCare.has(abandoned.id)) continue;
      this.inCare.add(abandoned.id);
      const care = this.tolerating(() => this.takeCareOf(abandoned));
      this.track(care.finally(() => this.inCare.delete(abandoned.id)));
    }
  }

  private async takeCareOf({ id, owner }: Ownership): Promise<void> {
    if (this.jobs.isQueued(owner)) return;
    await this.jobs.handOver(id, async (stored, jobOwner, session) => {
      const { state } = stored;
      if (stored.owner !== owner || this.heartbeat.isActive({ id, owner })) return stored;
      const isJob = state.status === 'undoing' || isFullyParked(state);
      if (!isJob) return { state: stopped(state, 'interrupted', SERVER_STOPPED) };
      const adopts = this.options.adoptsJobs !== false || this.heartbeat.isOwn(owner);
      if (!adopts) return stored;

      const next = (await this.heartbeat.hasDied(session, { id, owner }))
        ? afterCrash(state)
        : state;
      return isBusy(next.status) ? { state: next, owner: jobOwner } : { state: next };
    });
  }

  private async repeat(intervalMs: number, chore: () => Promise<void>): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      await this.tolerating(chore);
      await sleep(intervalMs, undefined, { signal, ref: false }).catch(() => undefined);
    }
  }

  /** A chore that fails, most likely since the database is away, is simply due again later. */
  private async tolerating(chore: () => Promise<void>): Promise<void> {
    await chore().catch((error: unknown) => {
      if (performance.now() < this.quietUntil) return;
      this.quietUntil = performance.now() + COMPLAINT_MS;
      this.logger.warn(`A routine task failed: ${describeForLog(error)}`);
    });
  }

  private track(chore: Promise<void>): void {
    this.chores.add(chore);
    void chore.finally(() => this.chores.delete(chore));
  }
}
