import { Injectable } from '@nestjs/common';
import type {
  FailurePage,
  FailuresRequest,
  ImportDetails,
  ImportPage,
  ImportState,
  LeftAlonePage,
  LeftAloneRequest,
  ListRequest,
  RowChange,
  SheetRef,
} from '#protocol';
import { Permissions } from '../access/permissions.js';
import type { Caller } from '../common/user.js';
import { Database, type Work } from '../database/database.js';
import { ChangeStore } from '../stores/change-store.js';
import { FailureStore } from '../stores/failure-store.js';
import { ImportStore } from '../stores/import-store.js';
import { LeftAloneStore } from '../stores/left-alone-store.js';
import { PlanStore } from '../stores/plan-store.js';
import { Interruptions } from './interruptions.js';
import { selectRemaining } from './remaining-rows.js';

/** Answers questions about imports, past and running. */
@Injectable()
export class HistoryService {
  constructor(
    private readonly database: Database,
    private readonly imports: ImportStore,
    private readonly plans: PlanStore,
    private readonly failures: FailureStore,
    private readonly changes: ChangeStore,
    private readonly leftAloneRows: LeftAloneStore,
    private readonly permissions: Permissions,
    private readonly interruptions: Interruptions,
  ) {}

  async list(caller: Caller, request: ListRequest): Promise<ImportPage> {
    const importers = await this.database.read((session) => this.imports.importersUsed(session));
    const view = await this.permissions.viewOf(caller, importers);
    const page = await this.database.read((session) => this.imports.list(session, view, request));
    return { ...page, imports: page.imports.map((state) => this.interruptions.show(state)) };
  }

  async state(id: string): Promise<ImportState> {
    return this.interruptions.show(
      await this.database.read((session) => this.imports.get(session, id)),
    );
  }

  details(id: string): Promise<ImportDetails> {
    return this.database.read(async (session) => {
      const { state, timeline } = await this.imports.getTimed(session, id);
      return {
        state: this.interruptions.show(state),
        plan: await this.plans.get(session, id),
        timeline,
      };
    });
  }

  failedRows(request: FailuresRequest): Promise<FailurePage> {
    return this.about(request.id, async (session) => {
      const selections = request.remaining
        ? await selectRemaining(request, async (id) => ({
            state: await this.imports.get(session, id),
            plan: await this.plans.get(session, id),
          }))
        : [{ id: request.id }];
      return { rows: await this.failures.page(session, selections, request) };
    });
  }

  sampleOfChanges(request: SheetRef): Promise<RowChange[]> {
    return this.about(request.id, (session) => this.changes.all(session, request));
  }

  async leftAlone(request: LeftAloneRequest): Promise<LeftAlonePage> {
    return {
      rows: await this.about(request.id, (session) => this.leftAloneRows.page(session, request)),
    };
  }

  /** Refuses an unknown import, for which the answer would otherwise just be empty. */
  private about<Result>(id: string, work: Work<Result>): Promise<Result> {
    return this.database.read(async (session) => {
      await this.imports.get(session, id);
      return work(session);
    });
  }
}
