import { Injectable } from '@nestjs/common';
import type {
  FailurePage,
  FailuresRequest,
  ImportDetails,
  ImportPage,
  ListRequest,
} from '#protocol';
import { Database } from '../database/database.js';
import { FailureStore } from './failure-store.js';
import { ImportStore } from './import-store.js';

/** Answers questions about imports, past and running. */
@Injectable()
export class HistoryService {
  constructor(
    private readonly database: Database,
    private readonly imports: ImportStore,
    private readonly failures: FailureStore,
  ) {}

  list(request: ListRequest): Promise<ImportPage> {
    return this.database.withSession((session) => this.imports.list(session, request));
  }

  details(id: string): Promise<ImportDetails> {
    return this.database.withSession(async (session) => ({
      state: await this.imports.get(session, id),
      plan: await this.imports.getPlan(session, id),
    }));
  }

  failedRows(request: FailuresRequest): Promise<FailurePage> {
    return this.database.withSession(async (session) => {
      await this.imports.get(session, request.id);
      return { rows: await this.failures.page(session, request) };
    });
  }
}
