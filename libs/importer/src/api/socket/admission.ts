import { Inject, Injectable } from '@nestjs/common';
import type { Server, Socket } from 'socket.io';
import { PROTOCOL_VERSION, RowgateError, type Limits } from '#protocol';
import { userKeyOf } from '../../access/binding.js';
import { ImportGuard } from '../../access/import-guard.js';
import { Sight } from '../../access/visibility-cache.js';
import { describeError } from '../../common/describe-error.js';
import { OPTIONS, type InternalOptions } from '../../common/options.js';
import { LIMITS } from '../../common/server-limits.js';
import { Holdings } from '../../sending/memory-budget.js';
import { Senders } from '../../sending/sender-lease.js';
import { Peer } from '../client-session.js';
import { identify, type Credentials } from '../identify.js';
import { RequestMeter } from '../request-meter.js';
import { refuseForeignRequest } from '../request-origin.js';
import { SignIn } from '../sign-in.js';
import { SignInThrottle } from '../sign-in-throttle.js';
import { LineGuard, type Line } from './connection-guard.js';
import { malformedFrame } from './frames.js';

/** Enough for a page to fetch its token. A client that took longer just connects again. */
const SIGN_IN_SECONDS = 10;

/** Decides who may connect, and gives each socket that may its `peer`. */
@Injectable()
export class Admission {
  private readonly lineGuards = new WeakMap<Line, LineGuard>();

  constructor(
    private readonly senders: Senders,
    private readonly guard: ImportGuard,
    private readonly throttle: SignInThrottle,
    private readonly holdings: Holdings,
    @Inject(LIMITS) private readonly limits: Limits,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {}

  attach(server: Server): void {
    const signInMs = 1000 * Math.min(SIGN_IN_SECONDS, this.limits.maxIdleSeconds);
    server.engine.on('connection', (line: Line) =>
      this.lineGuards.set(line, new LineGuard(line, signInMs)),
    );
    server.use((client, next) => {
      const lineGuard = this.lineGuards.get(client.conn);
      this.admit(client).then(
        (peer) => {
          client.data = { peer };
          client.on('error', () => lineGuard?.refuse(malformedFrame()));
          client.once('disconnect', () => lineGuard?.end());
          lineGuard?.signedIn();
          next();
        },
        (error: unknown) => {
          const data = describeError(error);
          next(Object.assign(new Error(data.message), { data }));
          lineGuard?.end();
        },
      );
    });
  }

  /** Rejects unless the connection may be opened. */
  private async admit(client: Socket): Promise<Peer> {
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
    return new Peer(
      signIn,
      this.senders.create(),
      new Sight(this.guard),
      new RequestMeter(this.limits, this.holdings, userKeyOf(caller)),
      (room) => client.join(room),
      (next) => throttle.attempt(client.request, next, () => signIn.refresh(next)),
    );
  }
}
