import {
  SubscribeMessage,
  WebSocketGateway,
  type OnGatewayConnection,
  type OnGatewayDisconnect,
  type OnGatewayInit,
} from '@nestjs/websockets';
import type { Server, Socket } from 'socket.io';
import {
  SOCKET_PATH,
  type ClientEvents,
  type ErrorDetails,
  type ImportState,
  type Reply,
  type RequestName,
  type ServerEvents,
} from '#protocol';
import { Activity } from '../../common/activity.js';
import { describeError } from '../../common/describe-error.js';
import { sizeInMemory } from '../../common/json-weight.js';
import { ImportLifecycle } from '../../imports/import-lifecycle.js';
import { MaintenanceService } from '../../jobs/maintenance.service.js';
import { SenderLeases } from '../../sending/sender-lease.js';
import { answer, type Answer } from '../answer.js';
import type { ClientSession } from '../client-session.js';
import { PendingRequests, serverStopping } from '../pending-requests.js';
import { audienceOf, ProgressFeed } from '../progress-feed.js';
import { RequestHandlers } from '../request-handlers.js';
import { isRequestName, REQUEST_NAMES } from '../request-schemas.js';
import { Admission } from './admission.js';

type Gateway = Server<ClientEvents, ServerEvents, never, { session: ClientSession }>;
type Client = Socket<ClientEvents, ServerEvents, never, { session: ClientSession }>;

/** The transport. It checks and delegates, and decides nothing. `bindGateway` puts it on a server. */
@WebSocketGateway({
  path: SOCKET_PATH,
  // Polling would need sticky sessions behind a load balancer.
  transports: ['websocket'],
  serveClient: false,
})
export class ImportGateway implements OnGatewayInit, OnGatewayConnection, OnGatewayDisconnect {
  private readonly departures = new Set<Promise<void>>();
  private readonly pending = new PendingRequests();

  constructor(
    private readonly handlers: RequestHandlers,
    private readonly leases: SenderLeases,
    private readonly maintenance: MaintenanceService,
    private readonly lifecycle: ImportLifecycle,
    private readonly feed: ProgressFeed,
    private readonly admission: Admission,
    private readonly activity: Activity,
  ) {}

  afterInit(server: Gateway): void {
    this.admission.attach(server);
    this.feed.states.subscribe((state) => {
      const { adapter, sockets } = server.sockets;
      const ids = audienceOf(state).flatMap((room) => [...(adapter.rooms.get(room) ?? [])]);
      // A sender hears of its import with each acknowledgement, and gets none while that waits.
      for (const [id, { data }] of state.queuePlace ? sockets : [])
        if (data.session.sender.isSending(state.id)) ids.push(id);
      for (const id of new Set(ids)) void tell(sockets.get(id), state);
    });
  }

  handleConnection(client: Client): void {
    const { signIn, visibility, sender } = client.data.session;
    client.onAny(refuseUnknownEvent);
    signIn.watch({
      onRenewed: () => visibility.renew((id) => sender.isSending(id)),
      onEnded: (refusal) => this.track(signOut(client, describeError(refusal))),
    });
  }

  handleDisconnect(client: Client): void {
    const { signIn, sender, meter } = client.data.session;
    signIn.stop();
    meter.close();
    this.track(sender.leave());
  }

  /** Refuses new work, and resolves once the requests and batches in hand have ended. */
  async drain(): Promise<void> {
    this.leases.scheduler.dismissSenders(serverStopping());
    await Promise.all([this.pending.close(), this.maintenance.stop()]);
  }

  /** Call it once the sockets are closed. */
  async close(): Promise<void> {
    await this.maintenance.close(Promise.all(this.departures));
    this.lifecycle.changes.complete();
  }

  handle<Name extends RequestName>(name: Name, client: Client, body: unknown): Answer<Name> {
    const { session } = client.data;
    return answer(name, body, this.activity, (request) =>
      this.pending.take(() =>
        session.serve(name, request, sizeInMemory(body), (caller) =>
          this.handlers.byName[name](request, caller, session),
        ),
      ),
    );
  }

  private track(departure: Promise<void>): void {
    this.departures.add(departure);
    void departure.finally(() => this.departures.delete(departure));
  }
}

// Nest finds a gateway's events on its methods, so each request gets one.
for (const name of REQUEST_NAMES) {
  const method = {
    value(this: ImportGateway, client: Client, body: unknown): Answer<RequestName> {
      return this.handle(name, client, body);
    },
  };
  Object.defineProperty(ImportGateway.prototype, name, method);
  SubscribeMessage(name)(ImportGateway.prototype, name, method);
}

/** A room says who asked. Whether they may know is decided for each import. */
async function tell(client: Client | undefined, state: ImportState): Promise<void> {
  const maySee = await client?.data.session.sees(state.id).catch(() => false);
  if (maySee) client?.emit('progress', state);
}

/** The batches in hand end first, so that nothing is written once the client has been told. */
async function signOut(client: Client, error: ErrorDetails): Promise<void> {
  await client.data.session.sender.leave();
  client.emit('signedOut', error);
  client.disconnect(true);
}

function refuseUnknownEvent(event: unknown, ...rest: unknown[]): void {
  const acknowledge = rest.at(-1);
  if (isRequestName(event) || typeof acknowledge !== 'function') return;
  const error = { code: 'bad_request', message: 'There is no such request.' } as const;
  (acknowledge as (reply: Reply<never>) => void)({ ok: false, error });
}
