import { Inject, Injectable } from '@nestjs/common';
import {
  DEFAULT_WINDOW,
  hasEnded,
  MAX_BATCH_ROWS,
  RowgateError,
  type FailRequest,
  type FinishRequest,
  type ImportPlan,
  type ImportState,
  type ResumeRequest,
  type SendingLimits,
  type StartRequest,
} from '#protocol';
import { Database } from '../database/database.js';
import { ImportStore } from '../history/import-store.js';
import { ImporterRegistry } from '../importers/importer-registry.js';
import { OPTIONS, type RowgateOptions } from '../options.js';
import { SheetWriter } from '../writing/sheet-writer.js';
import { maxRowBytes } from '../writing/statement-limits.js';
import { assertSender, notSender } from './batch-committer.js';
import { ImportLedger } from './import-ledger.js';
import { assertOpen, finished, started, withStatus } from './transitions.js';

/** An import that a sender now owns, with a writer for each sheet. */
export interface Claim {
  state: ImportState;
  writers: SheetWriter[];
}

/** Starts, resumes and ends imports. */
@Injectable()
export class ImportService {
  readonly limits: SendingLimits;

  constructor(
    private readonly database: Database,
    private readonly registry: ImporterRegistry,
    private readonly store: ImportStore,
    private readonly ledger: ImportLedger,
    @Inject(OPTIONS) { window = DEFAULT_WINDOW }: RowgateOptions,
  ) {
    this.limits = {
      window,
      maxBatchBytes: maxRowBytes(database.dialect),
      maxBatchRows: MAX_BATCH_ROWS,
    };
  }

  /** Rejects if the plan could not be carried out. Nothing is written. */
  async writersFor(plan: ImportPlan): Promise<SheetWriter[]> {
    const writers: SheetWriter[] = [];
    for (const sheet of plan.sheets) {
      writers.push(new SheetWriter(this.database, await this.registry.get(sheet.importer), sheet));
    }
    return writers;
  }

  async start(sender: string, request: StartRequest): Promise<Claim> {
    const { id, file, plan } = request;
    const earlier = await this.database.withSession((session) => this.store.findPlan(session, id));
    if (earlier) {
      if (JSON.stringify(earlier) !== JSON.stringify(plan)) {
        throw new RowgateError('bad_request', `Import ${id} was started with other settings.`);
      }
      return this.resume(sender, { id, fingerprint: file.fingerprint });
    }
    const writers = await this.writersFor(plan);
    const state = started(
      request,
      writers.map((writer) => writer.outlook),
    );
    return { state: await this.ledger.open({ state, sender }, plan), writers };
  }

  async resume(sender: string, { id, fingerprint }: ResumeRequest): Promise<Claim> {
    const plan = await this.database.withSession((session) => this.store.getPlan(session, id));
    const writers = await this.writersFor(plan);
    const state = await this.ledger.change(id, (stored) => {
      if (stored.state.file.fingerprint !== fingerprint) {
        throw new RowgateError(
          'file_changed',
          `This is not the file that the import began with (${stored.state.file.name}), or it has ` +
            'changed since. Resume with the original, or cancel the import and start a new one.',
        );
      }
      assertOpen(stored.state);
      return { sender, state: withStatus(stored.state, 'running') };
    });
    return { state, writers };
  }

  /** Tells a connection that owns no such import whether it has ended or belongs to another. */
  async refuseStranger(id: string): Promise<never> {
    assertOpen(await this.database.withSession((session) => this.store.get(session, id)));
    throw notSender();
  }

  finish(sender: string, { id, sheet, position }: FinishRequest): Promise<ImportState> {
    return this.ledger.change(id, (stored) => {
      assertSender(stored, sender);
      return { sender, state: finished(stored.state, sheet, position) };
    });
  }

  fail(sender: string, { id, reason }: FailRequest): Promise<ImportState> {
    return this.ledger.change(id, (stored) => {
      assertSender(stored, sender);
      return { state: withStatus(stored.state, 'failed', reason) };
    });
  }

  /** Waits for the batch in hand by taking the same lock, so its counts are final. */
  cancel(id: string): Promise<ImportState> {
    return this.ledger.change(id, (stored) =>
      hasEnded(stored.state.status) ? stored : { state: withStatus(stored.state, 'cancelled') },
    );
  }

  /** Leaves the import ready to be resumed, unless someone else has taken it on already. */
  interrupt(sender: string, id: string, reason: string): Promise<ImportState> {
    return this.ledger.change(id, (stored) => {
      const isOurs = stored.sender === sender && stored.state.status === 'running';
      return isOurs ? { state: withStatus(stored.state, 'interrupted', reason) } : stored;
    });
  }
}
