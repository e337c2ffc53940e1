import { Inject, Injectable } from '@nestjs/common';
import type { Server, Socket } from 'socket.io';
import { PROTOCOL_VERSION, RowgateError, type Limits } from '#protocol';
import { userKeyOf } from '../../access/binding.js';
import { ImportGuard } from '../../access/import-guard.js';
import { VisibilityCache } from '../../access/visibility-cache.js';
import { describeError } from '../../common/describe-error.js';
import { OPTIONS, type InternalOptions } from '../../common/options.js';
import { LIMITS } from '../../common/server-limits.js';
import { MemoryBudget } from '../../sending/memory-budget.js';
import { SenderLeases } from '../../sending/sender-lease.js';
import { ClientSession } from '../client-session.js';
import { identify, type Credentials } from '../identify.js';
import { RequestMeter } from '../request-meter.js';
import { refuseForeignRequest } from '../request-origin.js';
import { SignIn } from '../sign-in.js';
import { SignInThrottle } from '../sign-in-throttle.js';
import { ConnectionGuard, type EngineSocket } from './connection-guard.js';
import { malformedFrame } from './frames.js';

/** Enough for a page to fetch its token. A client that took longer just connects again. */
const SIGN_IN_SECONDS = 10;

/** Decides who may connect, and gives each socket that may its `session`. */
@Injectable()
export class Admission {
  private readonly connectionGuards = new WeakMap<EngineSocket, ConnectionGuard>();

  constructor(
    private readonly leases: SenderLeases,
    private readonly guard: ImportGuard,
    private readonly throttle: SignInThrottle,
    private readonly memoryBudget: MemoryBudget,
    @Inject(LIMITS) private readonly limits: Limits,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {}

  attach(server: Server): void {
    const signInMs = 1000 * Math.min(SIGN_IN_SECONDS, this.limits.maxIdleSeconds);
    server.engine.on('connection', (connection: EngineSocket) =>
      this.connectionGuards.set(connection, new ConnectionGuard(connection, signInMs)),
    );
    server.use((client, next) => {
      const connectionGuard = this.connectionGuards.get(client.conn);
      this.admit(client).then(
        (session) => {
          client.data = { session };
          client.on('error', () => connectionGuard?.refuse(malformedFrame()));
          client.once('disconnect', () => connectionGuard?.end());
          connectionGuard?.signedIn();
          next();
        },
        (error: unknown) => {
          const data = describeError(error);
          next(Object.assign(new Error(data.message), { data }));
          connectionGuard?.end();
        },
      );
    });
  }

  /** Rejects unless the connection may be opened. */
  private async admit(client: Socket): Promise<ClientSession> {
    const { options, throttle } = this;
    const { headers, auth } = client.handshake;
    const foreign = refuseForeignRequest(headers, options);
    if (foreign) throw foreign;

    const { version, token } = auth as Record<string, unknown>;
    if (version !== PROTOCOL_VERSION) {
      throw new RowgateError(
        'unsupported_version',
        `This server speaks version ${PROTOCOL_VERSION} of the protocol. Reload, or upgrade the client.`,
      );
    }
    const credentials: Credentials = {
      headers,
      token: typeof token === 'string' && token !== '' ? token : undefined,
    };
    const secret = credentials.token ?? headers.authorization ?? headers.cookie;
    const caller = await throttle.attempt(client.request, secret, () =>
      identify(options, credentials),
    );
    const signIn = new SignIn(options, credentials, caller);
    return new ClientSession(
      signIn,
      this.leases.create(),
      new VisibilityCache(this.guard),
      new RequestMeter(this.limits, this.memoryBudget, userKeyOf(caller)),
      (room) => client.join(room),
      (next) => throttle.attempt(client.request, next, () => signIn.refresh(next)),
    );
  }
}
