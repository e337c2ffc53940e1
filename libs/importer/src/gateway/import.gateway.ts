import { Inject, type OnApplicationShutdown } from '@nestjs/common';
import {
  SubscribeMessage,
  WebSocketGateway,
  type OnGatewayDisconnect,
  type OnGatewayInit,
} from '@nestjs/websockets';
import type { Server, Socket } from 'socket.io';
import {
  MAX_MESSAGE_BYTES,
  SOCKET_PATH,
  type ClientEvents,
  type Reply,
  type ServerEvents,
} from '#protocol';
import { HistoryService } from '../history/history.service.js';
import { toImporterInfo } from '../importers/importer.js';
import { ImporterRegistry } from '../importers/importer-registry.js';
import { ImportLedger } from '../imports/import-ledger.js';
import { ImportService } from '../imports/import.service.js';
import { Planner } from '../imports/planner.js';
import { Senders, type Sender } from '../imports/sender.js';
import { Caretaker } from '../jobs/caretaker.js';
import { OPTIONS, type RowgateOptions } from '../options.js';
import { TableCreator } from '../tables/table-creator.js';
import { admit } from './admit.js';
import { answer, type Answer } from './answer.js';
import { describeError } from './describe-error.js';
import { ALL_IMPORTS, roomFor, throttlePerImport } from './progress-feed.js';
import { isRequestName } from './request-schemas.js';

interface SocketData {
  sender: Sender;
}

type Gateway = Server<ClientEvents, ServerEvents, never, SocketData>;
type Client = Socket<ClientEvents, ServerEvents, never, SocketData>;

/** How many imports `watch` gives at once when it follows all of them. */
const RECENT_IMPORTS = 50;

/** The transport. It checks and delegates, and decides nothing. */
@WebSocketGateway({
  path: SOCKET_PATH,
  // Polling would need sticky sessions behind a load balancer.
  transports: ['websocket'],
  maxHttpBufferSize: MAX_MESSAGE_BYTES,
  serveClient: false,
})
export class ImportGateway implements OnGatewayInit, OnGatewayDisconnect, OnApplicationShutdown {
  private readonly departures = new Set<Promise<void>>();

  constructor(
    private readonly imports: ImportService,
    private readonly senders: Senders,
    private readonly planner: Planner,
    private readonly caretaker: Caretaker,
    private readonly ledger: ImportLedger,
    private readonly history: HistoryService,
    private readonly registry: ImporterRegistry,
    private readonly tables: TableCreator,
    @Inject(OPTIONS) private readonly options: RowgateOptions,
  ) {}

  afterInit(server: Gateway): void {
    server.use((client, next) => {
      try {
        admit(client.handshake, this.options);
      } catch (error) {
        const data = describeError(error);
        next(Object.assign(new Error(data.message), { data }));
        return;
      }
      client.data.sender = this.senders.create();
      client.onAny(refuseUnknownEvent);
      next();
    });
    throttlePerImport(this.ledger.changes).subscribe((state) => {
      server.to([ALL_IMPORTS, roomFor(state.id)]).emit('progress', state);
    });
  }

  handleDisconnect(client: Client): void {
    const departure = client.data.sender.leave().finally(() => this.departures.delete(departure));
    this.departures.add(departure);
  }

  async onApplicationShutdown(): Promise<void> {
    await this.caretaker.close(Promise.all(this.departures));
    this.ledger.changes.complete();
  }

  @SubscribeMessage('hello')
  hello(_: Client, body: unknown): Answer<'hello'> {
    return answer('hello', body, () => ({
      ...this.options.info,
      canCreateTables: this.options.createTables ?? false,
    }));
  }

  @SubscribeMessage('importers')
  importers(_: Client, body: unknown): Answer<'importers'> {
    return answer('importers', body, async ({ name }) =>
      name === undefined ? this.registry.list() : [toImporterInfo(await this.registry.get(name))],
    );
  }

  @SubscribeMessage('createTable')
  createTable(_: Client, body: unknown): Answer<'createTable'> {
    return answer('createTable', body, async (table) => {
      await this.tables.create(table);
      return toImporterInfo(await this.registry.get(table.name));
    });
  }

  @SubscribeMessage('check')
  check(_: Client, body: unknown): Answer<'check'> {
    return answer('check', body, async ({ plan }) =>
      this.planner.outlookOf(await this.planner.compile('', plan)),
    );
  }

  @SubscribeMessage('start')
  start(client: Client, body: unknown): Answer<'start'> {
    return answer('start', body, (request) => client.data.sender.start(request));
  }

  @SubscribeMessage('resume')
  resume(client: Client, body: unknown): Answer<'resume'> {
    return answer('resume', body, (request) => client.data.sender.resume(request));
  }

  @SubscribeMessage('batch')
  batch(client: Client, body: unknown): Answer<'batch'> {
    return answer('batch', body, (request) => client.data.sender.batch(request));
  }

  @SubscribeMessage('finish')
  finish(client: Client, body: unknown): Answer<'finish'> {
    return answer('finish', body, (request) => client.data.sender.finish(request));
  }

  @SubscribeMessage('fail')
  fail(client: Client, body: unknown): Answer<'fail'> {
    return answer('fail', body, (request) => client.data.sender.fail(request));
  }

  @SubscribeMessage('cancel')
  cancel(_: Client, body: unknown): Answer<'cancel'> {
    return answer('cancel', body, (request) => this.imports.cancel(request));
  }

  @SubscribeMessage('undo')
  undo(_: Client, body: unknown): Answer<'undo'> {
    return answer('undo', body, ({ id }) => this.imports.undo(id));
  }

  @SubscribeMessage('watch')
  watch(client: Client, body: unknown): Answer<'watch'> {
    return answer('watch', body, async ({ id }) => {
      // Joining comes first, so that no change falls between the answer and the first event.
      await client.join(id === undefined ? ALL_IMPORTS : roomFor(id));
      if (id !== undefined) return [(await this.history.details(id)).state];
      return (await this.history.list({ offset: 0, limit: RECENT_IMPORTS })).imports;
    });
  }

  @SubscribeMessage('list')
  list(_: Client, body: unknown): Answer<'list'> {
    return answer('list', body, (request) => this.history.list(request));
  }

  @SubscribeMessage('status')
  status(_: Client, body: unknown): Answer<'status'> {
    return answer('status', body, ({ id }) => this.history.details(id));
  }

  @SubscribeMessage('failures')
  failures(_: Client, body: unknown): Answer<'failures'> {
    return answer('failures', body, (request) => this.history.failedRows(request));
  }

  @SubscribeMessage('changes')
  changes(_: Client, body: unknown): Answer<'changes'> {
    return answer('changes', body, (request) => this.history.sampleOfChanges(request));
  }

  @SubscribeMessage('leftAlone')
  leftAlone(_: Client, body: unknown): Answer<'leftAlone'> {
    return answer('leftAlone', body, (request) => this.history.leftAlone(request));
  }
}

function refuseUnknownEvent(event: unknown, ...rest: unknown[]): void {
  const acknowledge = rest.at(-1);
  if (isRequestName(event) || typeof acknowledge !== 'function') return;
  const error = { code: 'bad_request', message: 'There is no such request.' } as const;
  (acknowledge as (reply: Reply<never>) => void)({ ok: false, error });
}
