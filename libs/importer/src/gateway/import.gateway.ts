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
  type RequestName,
  type ServerEvents,
} from '#protocol';
import { ImportLedger } from '../imports/import-ledger.js';
import { Senders } from '../imports/sender.js';
import { Caretaker } from '../jobs/caretaker.js';
import { OPTIONS, type InternalOptions } from '../options.js';
import { admit } from './admit.js';
import { answer, type Answer } from './answer.js';
import { describeError } from './describe-error.js';
import { audienceOf, throttlePerImport } from './progress-feed.js';
import { RequestHandlers, type Peer } from './request-handlers.js';
import { isRequestName, REQUEST_NAMES } from './request-schemas.js';

type Gateway = Server<ClientEvents, ServerEvents, never, { peer: Peer }>;
type Client = Socket<ClientEvents, ServerEvents, never, { peer: Peer }>;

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
    private readonly handlers: RequestHandlers,
    private readonly senders: Senders,
    private readonly caretaker: Caretaker,
    private readonly ledger: ImportLedger,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {}

  afterInit(server: Gateway): void {
    server.use(async (client, next) => {
      try {
        const caller = await admit(client.handshake, this.options);
        const sender = this.senders.create(caller);
        client.data.peer = { caller, sender, join: (room) => client.join(room) };
      } catch (error) {
        const data = describeError(error);
        next(Object.assign(new Error(data.message), { data }));
        return;
      }
      client.onAny(refuseUnknownEvent);
      next();
    });
    throttlePerImport(this.ledger.changes).subscribe((state) => {
      server.to(audienceOf(state)).emit('progress', state);
    });
  }

  handleDisconnect(client: Client): void {
    const departure = client.data.peer.sender
      .leave()
      .finally(() => this.departures.delete(departure));
    this.departures.add(departure);
  }

  async onApplicationShutdown(): Promise<void> {
    await this.caretaker.close(Promise.all(this.departures));
    this.ledger.changes.complete();
  }

  handle<Name extends RequestName>(name: Name, client: Client, body: unknown): Answer<Name> {
    return answer(name, body, (request) => this.handlers.byName[name](request, client.data.peer));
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

function refuseUnknownEvent(event: unknown, ...rest: unknown[]): void {
  const acknowledge = rest.at(-1);
  if (isRequestName(event) || typeof acknowledge !== 'function') return;
  const error = { code: 'bad_request', message: 'There is no such request.' } as const;
  (acknowledge as (reply: Reply<never>) => void)({ ok: false, error });
}
