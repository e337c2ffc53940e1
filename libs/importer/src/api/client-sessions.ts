import { Inject, Injectable } from '@nestjs/common';
import type { ImportState, Limits } from '#protocol';
import { userKeyOf } from '../access/binding.js';
import { ImportGuard } from '../access/import-guard.js';
import { VisibilityCache } from '../access/visibility-cache.js';
import { describeError } from '../common/describe-error.js';
import { OPTIONS, type InternalOptions } from '../common/options.js';
import { LIMITS } from '../common/server-limits.js';
import { ImportLifecycle } from '../imports/import-lifecycle.js';
import { throttlePerImport } from '../imports/throttle.js';
import { RemoteChanges } from '../jobs/cluster/remote-changes.js';
import { MemoryBudget } from '../sending/memory-budget.js';
import { SenderLeases } from '../sending/sender-lease.js';
import { ClientSession, type SessionListener } from './client-session.js';
import { identify, type Credentials } from './identify.js';
import { RequestMeter } from './request-meter.js';
import { SignIn } from './sign-in.js';
import { SignInThrottle } from './sign-in-throttle.js';

/** Opens and closes this server's sessions, and tells each of the changes that it may see. */
@Injectable()
export class ClientSessions {
  private readonly listeners = new Map<ClientSession, SessionListener>();
  private readonly departures = new Set<Promise<void>>();

  constructor(
    private readonly leases: SenderLeases,
    private readonly guard: ImportGuard,
    private readonly throttle: SignInThrottle,
    private readonly memoryBudget: MemoryBudget,
    lifecycle: ImportLifecycle,
    remote: RemoteChanges,
    @Inject(LIMITS) private readonly limits: Limits,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {
    // Thinned apart, so that a late read can't take the place of a newer change made here.
    throttlePerImport(lifecycle.changes).subscribe((state) => this.publish(state));
    remote.changes.subscribe(({ state }) => this.publish(state));
  }

  /** Rejects unless the credentials are someone's. The session holds nothing until it is opened. */
  async signIn(credentials: Credentials, address: string): Promise<ClientSession> {
    const { options } = this;
    const { token, headers } = credentials;
    const secret = token ?? headers.authorization ?? headers.cookie;
    const caller = await this.throttle.attempt(address, secret, () =>
      identify(options, credentials),
    );
    return new ClientSession(
      new SignIn(options, credentials, caller),
      this.leases.create(),
      new VisibilityCache(this.guard),
      new RequestMeter(this.limits, this.memoryBudget, userKeyOf(caller)),
      address,
    );
  }

  /** Gives the function that closes it, which leaves the imports that it is sending to be resumed. */
  open(session: ClientSession, listener: SessionListener): () => void {
    const { signIn, lease, visibility, meter } = session;
    this.listeners.set(session, listener);
    signIn.watch({
      onRenewed: () => visibility.renew((id) => lease.isSending(id)),
      // The batches in hand end first, so that nothing is written once the client has been told.
      onEnded: (refusal) =>
        this.track(lease.leave().then(() => listener.onSignedOut(describeError(refusal)))),
    });
    return () => {
      this.listeners.delete(session);
      signIn.stop();
      meter.close();
      this.track(lease.leave());
    };
  }

  /** Resolves once the sessions that have been closed have given up their imports. */
  async departed(): Promise<void> {
    await Promise.all(this.departures);
  }

  private publish(state: ImportState): void {
    for (const session of this.listeners.keys()) {
      if (session.wants(state)) void this.tell(session, state);
    }
  }

  private async tell(session: ClientSession, state: ImportState): Promise<void> {
    const maySee = await session.sees(state.id).catch(() => false);
    if (maySee) this.listeners.get(session)?.onProgress(state);
  }

  private track(departure: Promise<void>): void {
    this.departures.add(departure);
    void departure.finally(() => this.departures.delete(departure));
  }
}
