import { Inject, Injectable } from '@nestjs/common';
import type { ImporterInfo, ImportState, RequestName, RequestOf, ResultOf } from '#protocol';
import { RowgateError } from '#protocol';
import { isAdmin, nameOf, type Caller } from '../user.js';
import { HistoryService } from '../history/history.service.js';
import { toImporterInfo } from '../importers/importer.js';
import { ImporterEditor } from '../importers/importer-editor.js';
import { ImporterRegistry } from '../importers/importer-registry.js';
import { ImportService } from '../imports/import.service.js';
import { ReversalService } from '../imports/reversal.service.js';
import type { Sender } from '../imports/sender.js';
import { MemoryService } from '../memory/memory.service.js';
import { OPTIONS, type InternalOptions } from '../options.js';
import { ChoiceFinder } from '../tables/choice-finder.js';
import { TableCreator } from '../tables/table-creator.js';
import { TableViewer } from '../tables/table-viewer.js';
import { ALL_IMPORTS, roomFor } from './progress-feed.js';

/** What a handler knows of the connection that asks. */
export interface Peer {
  caller: Caller;
  sender: Sender;
  join: (room: string) => Promise<void> | void;
}

type Handlers = {
  [Name in RequestName]: (
    request: RequestOf<Name>,
    peer: Peer,
  ) => ResultOf<Name> | Promise<ResultOf<Name>>;
};

/** How many imports `watch` gives at once when it follows all of them. */
const RECENT_IMPORTS = 50;

/** Which service answers each request. It decides nothing. */
@Injectable()
export class RequestHandlers {
  readonly byName: Handlers = {
    hello: (_, { caller }) => this.hello(caller),
    refresh: () => {
      throw new RowgateError('bad_request', 'This server takes no new token. Connect again.');
    },
    importers: async ({ name }) =>
      name === undefined ? this.registry.list() : [await this.describe(name)],
    createTable: async (table) => {
      await this.tables.create(table);
      return this.describe(table.name);
    },
    editImporter: async (request) => {
      await this.editor.edit(request);
      return this.describe(request.importer);
    },
    memory: ({ importer }, { caller }) => this.memory.recall(caller, importer),
    choices: (request) => this.choices.find(request),
    tableRows: (request) => this.viewer.page(request),
    check: ({ plan }) => this.imports.check(plan),
    start: (request, { sender }) => sender.start(request),
    resume: (request, { sender }) => sender.resume(request),
    batch: (request, { sender }) => sender.batch(request),
    finish: (request, { sender }) => sender.finish(request),
    fail: (request, { sender }) => sender.fail(request),
    cancel: (request, { caller }) => this.reversals.cancel(caller, request),
    undo: ({ id }, { caller }) => this.reversals.undo(caller, id),
    watch: ({ id }, peer) => this.watch(peer, id),
    list: (request, { caller }) => this.history.list(caller, request),
    status: ({ id }) => this.history.details(id),
    failures: (request) => this.history.failedRows(request),
    changes: (request) => this.history.sampleOfChanges(request),
    leftAlone: (request) => this.history.leftAlone(request),
  };

  constructor(
    private readonly imports: ImportService,
    private readonly reversals: ReversalService,
    private readonly history: HistoryService,
    private readonly memory: MemoryService,
    private readonly registry: ImporterRegistry,
    private readonly editor: ImporterEditor,
    private readonly tables: TableCreator,
    private readonly viewer: TableViewer,
    private readonly choices: ChoiceFinder,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {}

  private hello(caller: Caller): ResultOf<'hello'> {
    return {
      database: '',
      samples: false,
      needsToken: false,
      ...this.options.info,
      canCreateTables: isAdmin(caller) && this.options.createTables === true,
      canEditImporters: isAdmin(caller),
      user: { name: nameOf(caller), role: isAdmin(caller) ? 'admin' : 'importer' },
    };
  }

  private async describe(importer: string): Promise<ImporterInfo> {
    return toImporterInfo(await this.registry.get(importer));
  }

  private async watch({ caller, join }: Peer, id: string | undefined): Promise<ImportState[]> {
    // Joining comes first, so that no change falls between the answer and the first event.
    await join(id === undefined ? ALL_IMPORTS : roomFor(id));
    if (id !== undefined) return [await this.history.state(id)];
    return (await this.history.list(caller, { offset: 0, limit: RECENT_IMPORTS })).imports;
  }
}
