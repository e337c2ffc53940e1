import {
  SubscribeMessage,
  WebSocketGateway,
  type OnGatewayConnection,
  type OnGatewayInit,
} from '@nestjs/websockets';
import { SOCKET_PATH, type Reply, type RequestName } from '#protocol';
import { Dispatcher, type Answer } from '../dispatcher.js';
import { isRequestName } from '../request-schemas.js';
import { Admission, type Client, type SocketServer } from './admission.js';

/** Adding a request to the protocol makes the compiler ask for its method. */
type Methods = { [Name in RequestName]: (client: Client, body: unknown) => Answer<Name> };

/** The socket.io transport. It delegates, and decides nothing. `bindGateway` puts it on a server. */
@WebSocketGateway({
  path: SOCKET_PATH,
  // Polling would need sticky sessions behind a load balancer.
  transports: ['websocket'],
  serveClient: false,
})
export class ImportGateway implements OnGatewayInit, OnGatewayConnection, Methods {
  constructor(
    private readonly admission: Admission,
    private readonly dispatcher: Dispatcher,
  ) {}

  afterInit(server: SocketServer): void {
    this.admission.attach(server);
  }

  handleConnection(client: Client): void {
    client.onAny(refuseUnknownEvent);
    this.admission.open(client);
  }

  @SubscribeMessage('hello')
  hello(client: Client, body: unknown): Answer<'hello'> {
    return this.dispatcher.dispatch(client.data.session, 'hello', body);
  }

  @SubscribeMessage('refresh')
  refresh(client: Client, body: unknown): Answer<'refresh'> {
    return this.dispatcher.dispatch(client.data.session, 'refresh', body);
  }

  @SubscribeMessage('importers')
  importers(client: Client, body: unknown): Answer<'importers'> {
    return this.dispatcher.dispatch(client.data.session, 'importers', body);
  }

  @SubscribeMessage('createTable')
  createTable(client: Client, body: unknown): Answer<'createTable'> {
    return this.dispatcher.dispatch(client.data.session, 'createTable', body);
  }

  @SubscribeMessage('editImporter')
  editImporter(client: Client, body: unknown): Answer<'editImporter'> {
    return this.dispatcher.dispatch(client.data.session, 'editImporter', body);
  }

  @SubscribeMessage('memory')
  memory(client: Client, body: unknown): Answer<'memory'> {
    return this.dispatcher.dispatch(client.data.session, 'memory', body);
  }

  @SubscribeMessage('choices')
  choices(client: Client, body: unknown): Answer<'choices'> {
    return this.dispatcher.dispatch(client.data.session, 'choices', body);
  }

  @SubscribeMessage('tableRows')
  tableRows(client: Client, body: unknown): Answer<'tableRows'> {
    return this.dispatcher.dispatch(client.data.session, 'tableRows', body);
  }

  @SubscribeMessage('check')
  check(client: Client, body: unknown): Answer<'check'> {
    return this.dispatcher.dispatch(client.data.session, 'check', body);
  }

  @SubscribeMessage('start')
  start(client: Client, body: unknown): Answer<'start'> {
    return this.dispatcher.dispatch(client.data.session, 'start', body);
  }

  @SubscribeMessage('resume')
  resume(client: Client, body: unknown): Answer<'resume'> {
    return this.dispatcher.dispatch(client.data.session, 'resume', body);
  }

  @SubscribeMessage('batch')
  batch(client: Client, body: unknown): Answer<'batch'> {
    return this.dispatcher.dispatch(client.data.session, 'batch', body);
  }

  @SubscribeMessage('finish')
  finish(client: Client, body: unknown): Answer<'finish'> {
    return this.dispatcher.dispatch(client.data.session, 'finish', body);
  }

  @SubscribeMessage('fail')
  fail(client: Client, body: unknown): Answer<'fail'> {
    return this.dispatcher.dispatch(client.data.session, 'fail', body);
  }

  @SubscribeMessage('cancel')
  cancel(client: Client, body: unknown): Answer<'cancel'> {
    return this.dispatcher.dispatch(client.data.session, 'cancel', body);
  }

  @SubscribeMessage('undo')
  undo(client: Client, body: unknown): Answer<'undo'> {
    return this.dispatcher.dispatch(client.data.session, 'undo', body);
  }

  @SubscribeMessage('watch')
  watch(client: Client, body: unknown): Answer<'watch'> {
    return this.dispatcher.dispatch(client.data.session, 'watch', body);
  }

  @SubscribeMessage('list')
  list(client: Client, body: unknown): Answer<'list'> {
    return this.dispatcher.dispatch(client.data.session, 'list', body);
  }

  @SubscribeMessage('status')
  status(client: Client, body: unknown): Answer<'status'> {
    return this.dispatcher.dispatch(client.data.session, 'status', body);
  }

  @SubscribeMessage('failures')
  failures(client: Client, body: unknown): Answer<'failures'> {
    return this.dispatcher.dispatch(client.data.session, 'failures', body);
  }

  @SubscribeMessage('changes')
  changes(client: Client, body: unknown): Answer<'changes'> {
    return this.dispatcher.dispatch(client.data.session, 'changes', body);
  }

  @SubscribeMessage('leftAlone')
  leftAlone(client: Client, body: unknown): Answer<'leftAlone'> {
    return this.dispatcher.dispatch(client.data.session, 'leftAlone', body);
  }
}

function refuseUnknownEvent(event: unknown, ...rest: unknown[]): void {
  const acknowledge = rest.at(-1);
  if (isRequestName(event) || typeof acknowledge !== 'function') return;
  const error = { code: 'bad_request', message: 'There is no such request.' } as const;
  (acknowledge as (reply: Reply<never>) => void)({ ok: false, error });
}
