import { Inject, Injectable } from '@nestjs/common';
import type { Server, Socket } from 'socket.io';
import { msg } from '#messages';
import {
  KeyedError,
  PROTOCOL_VERSION,
  type ClientEvents,
  type Limits,
  type ServerEvents,
} from '#protocol';
import { describeError } from '../../common/describe-error.js';
import { OPTIONS, type InternalOptions } from '../../common/options.js';
import { LIMITS } from '../../common/server-limits.js';
import type { ClientSession } from '../client-session.js';
import { ClientSessions } from '../client-sessions.js';
import { refuseForeignRequest } from '../request-origin.js';
import { SignInThrottle } from '../sign-in-throttle.js';
import { ConnectionGuard, type EngineSocket } from './connection-guard.js';
import { malformedFrame } from './frames.js';

/** What a socket that has been let in carries. */
interface ClientData {
  session: ClientSession;
}

export type SocketServer = Server<ClientEvents, ServerEvents, never, ClientData>;
export type Client = Socket<ClientEvents, ServerEvents, never, ClientData>;

/** Enough for a page to fetch its token. A client that took longer just connects again. */
const SIGN_IN_SECONDS = 10;

/** Decides who may connect, and gives each socket that may a session for as long as it lasts. */
@Injectable()
export class Admission {
  private readonly guards = new WeakMap<EngineSocket, ConnectionGuard>();

  constructor(
    private readonly sessions: ClientSessions,
    private readonly throttle: SignInThrottle,
    @Inject(LIMITS) private readonly limits: Limits,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {}

  attach(server: SocketServer): void {
    const signInMs = 1000 * Math.min(SIGN_IN_SECONDS, this.limits.maxIdleSeconds);
    server.engine.on('connection', (connection: EngineSocket) =>
      this.guards.set(connection, new ConnectionGuard(connection, signInMs)),
    );
    server.use((client, next) => {
      const guard = this.guards.get(client.conn);
      this.signIn(client).then(
        (session) => {
          client.data = { session };
          client.on('error', () => guard?.refuse(malformedFrame()));
          client.once('disconnect', () => guard?.end());
          guard?.signedIn();
          next();
        },
        (error: unknown) => {
          const data = describeError(error);
          next(Object.assign(new Error(data.message), { data }));
          guard?.end();
        },
      );
    });
  }

  /** Call it once the socket has connected. */
  open(client: Client): void {
    const close = this.sessions.open(client.data.session, {
      onProgress: (state) => client.emit('progress', state),
      onSignedOut(error) {
        client.emit('signedOut', error);
        client.disconnect(true);
      },
    });
    client.once('disconnect', close);
  }

  private async signIn({ handshake: { headers, auth }, request }: Client): Promise<ClientSession> {
    const foreign = refuseForeignRequest(headers, this.options);
    if (foreign) throw foreign;

    const { version, token } = auth as Record<string, unknown>;
    if (version !== PROTOCOL_VERSION) {
      throw new KeyedError(
        'unsupported_version',
        msg('request.wrongVersion', { version: PROTOCOL_VERSION }),
      );
    }
    const credentials = {
      headers,
      token: typeof token === 'string' && token !== '' ? token : undefined,
    };
    return this.sessions.signIn(credentials, this.throttle.addressOf(request));
  }
}
