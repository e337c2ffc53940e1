import { Inject, Injectable } from '@nestjs/common';
import type { ImporterInfo, ImportState, RequestName, RequestOf, ResultOf } from '#protocol';
import { tenantKey } from '../access/binding.js';
import { ImporterGuard } from '../access/importer-guard.js';
import { OPTIONS, type InternalOptions } from '../common/options.js';
import { isAdmin, nameOf, type Caller } from '../common/user.js';
import { ChoiceFinder } from '../importers/choice-finder.js';
import { ImporterEditor } from '../importers/importer-editor.js';
import { toImporterInfo } from '../importers/importer-info.js';
import { SavedMappingService } from '../importers/saved-mapping.service.js';
import { TableCreator } from '../importers/table-creator.js';
import { TableViewer } from '../importers/table-viewer.js';
import { HistoryService } from '../imports/history.service.js';
import { ReversalService } from '../jobs/reversal.service.js';
import { ImportService } from '../sending/import.service.js';
import { unknownImport } from '../stores/import-records.js';
import type { ClientSession } from './client-session.js';
import { SignInThrottle } from './sign-in-throttle.js';

type Handlers = {
  [Name in RequestName]: (
    request: RequestOf<Name>,
    caller: Caller,
    session: ClientSession,
  ) => ResultOf<Name> | Promise<ResultOf<Name>>;
};

/** How many imports `watch` gives at once when it follows all of them. */
const RECENT_IMPORTS = 50;

/** Which service answers each request. It decides nothing. */
@Injectable()
export class RequestHandlers {
  readonly byName: Handlers = {
    hello: (_, caller, session) => this.hello(caller, session),
    refresh: async ({ token }, _, session) =>
      this.hello(await this.refresh(session, token), session),
    importers: async ({ name }, caller) =>
      name === undefined ? this.importers.list(caller) : [await this.describe(caller, name)],
    createTable: async (table, caller) => {
      await this.tables.create(table);
      return this.describe(caller, table.name);
    },
    editImporter: async ({ importer, ...edit }, caller) => {
      await this.editor.edit(await this.importers.get(caller, importer), edit);
      return this.describe(caller, importer);
    },
    memory: async ({ importer }, caller) => {
      const { scope } = await this.importers.bind(caller, importer);
      return this.mappings.recall(
        await this.importers.get(caller, importer),
        tenantKey(caller, scope),
      );
    },
    choices: async (request, caller) =>
      this.choices.find(caller, await this.importers.get(caller, request.importer), request),
    tableRows: async (request, caller) =>
      this.viewer.page(await this.importers.get(caller, request.importer), request),
    check: ({ plan }, caller) => this.imports.check(caller, plan),
    start: (request, caller, { lease }) => lease.start(caller, request),
    resume: (request, caller, { lease }) => lease.resume(caller, request),
    batch: (request, _, { lease }) => lease.batch(request),
    finish: (request, _, { lease }) => lease.finish(request),
    fail: (request, _, { lease }) => lease.fail(request),
    cancel: (request, caller) => this.reversals.cancel(caller, request),
    undo: ({ id }, caller) => this.reversals.undo(caller, id),
    watch: ({ id }, caller, session) => this.watch(caller, session, id),
    list: (request, caller) => this.history.list(caller, request),
    status: ({ id }) => this.history.details(id),
    failures: (request) => this.history.failedRows(request),
    changes: (request) => this.history.sampleOfChanges(request),
    leftAlone: (request) => this.history.leftAlone(request),
  };

  constructor(
    private readonly imports: ImportService,
    private readonly reversals: ReversalService,
    private readonly history: HistoryService,
    private readonly mappings: SavedMappingService,
    private readonly importers: ImporterGuard,
    private readonly throttle: SignInThrottle,
    private readonly editor: ImporterEditor,
    private readonly tables: TableCreator,
    private readonly viewer: TableViewer,
    private readonly choices: ChoiceFinder,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {}

  private hello(caller: Caller, { signIn }: ClientSession): ResultOf<'hello'> {
    return {
      database: '',
      samples: false,
      needsToken: signIn.hasToken,
      // A backend's customers have no business knowing where the database is.
      ...(!caller.grant && this.options.info),
      canCreateTables: isAdmin(caller) && this.options.createTables === true,
      canEditImporters: isAdmin(caller),
      expiresInMs: typeof caller.expiresAt === 'number' ? caller.expiresAt - Date.now() : undefined,
      user: { name: nameOf(caller), role: isAdmin(caller) ? 'admin' : 'importer' },
    };
  }

  private refresh({ signIn, address }: ClientSession, token: string): Promise<Caller> {
    return this.throttle.attempt(address, token, () => signIn.refresh(token));
  }

  private async describe(caller: Caller, importer: string): Promise<ImporterInfo> {
    return toImporterInfo(await this.importers.get(caller, importer));
  }

  private async watch(
    caller: Caller,
    session: ClientSession,
    id: string | undefined,
  ): Promise<ImportState[]> {
    if (id !== undefined && !(await session.sees(id))) throw unknownImport(id);
    // Before reading, so that no change falls between the answer and the first event.
    session.watch(id);
    if (id === undefined)
      return (await this.history.list(caller, { offset: 0, limit: RECENT_IMPORTS })).imports;
    return [await this.history.state(id)];
  }
}
