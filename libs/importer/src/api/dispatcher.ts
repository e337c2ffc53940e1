import { Injectable, Logger } from '@nestjs/common';
import {
  RowgateError,
  type BatchRequest,
  type Reply,
  type RequestName,
  type RequestOf,
  type ResultOf,
  type WireError,
} from '#protocol';
import { Activity } from '../common/activity.js';
import { describeError, describeForLog } from '../common/describe-error.js';
import { sizeInMemory } from '../common/json-weight.js';
import type { Caller } from '../common/user.js';
import { ImportScheduler } from '../imports/scheduler/import-scheduler.js';
import { authorise } from './authorisation.js';
import type { ClientSession } from './client-session.js';
import { PendingRequests, serverStopping } from './pending-requests.js';
import { RequestHandlers } from './request-handlers.js';
import { parseRequest } from './request-schemas.js';

export type Answer<Name extends RequestName> = Promise<Reply<ResultOf<Name>>>;

/** These never wait behind the session's other requests. Their replies are small. */
const PROMPT: RequestName[] = [
  'hello',
  'refresh',
  'start',
  'resume',
  'batch',
  'finish',
  'fail',
  'cancel',
  'undo',
];

/** The one way in for every transport: it checks, meters, authorises and answers a request. */
@Injectable()
export class Dispatcher {
  private readonly pending = new PendingRequests();
  private readonly logger = new Logger('Rowgate');

  constructor(
    private readonly handlers: RequestHandlers,
    private readonly scheduler: ImportScheduler,
    private readonly activity: Activity,
  ) {}

  /** Never rejects: a refusal is a reply too. */
  async dispatch<Name extends RequestName>(
    session: ClientSession,
    name: Name,
    body: unknown,
  ): Answer<Name> {
    const start = performance.now();
    let importId: string | undefined;
    let refusal: WireError | undefined;
    try {
      const request = parseRequest(name, body);
      importId = 'id' in request ? request.id : undefined;
      const result = await this.pending.take(() =>
        this.serve(session, name, request, sizeInMemory(body)),
      );
      return { ok: true, result };
    } catch (error) {
      if (!(error instanceof RowgateError))
        this.logger.error(`${name} failed: ${describeForLog(error)}`, { importId });
      refusal = describeError(error);
      return { ok: false, error: refusal };
    } finally {
      const seconds = (performance.now() - start) / 1000;
      this.activity.requests.next({ name, seconds, refusal: refusal?.code });
    }
  }

  /** Refuses new requests, and resolves once those in hand have been answered. */
  drain(): Promise<void> {
    this.scheduler.dismissSenders(serverStopping());
    return this.pending.close();
  }

  private async serve<Name extends RequestName>(
    session: ClientSession,
    name: Name,
    request: RequestOf<Name>,
    bytes: number,
  ): Promise<ResultOf<Name>> {
    const { meter, lease } = session;
    const permit = (): Promise<Caller> => session.inOrder(() => authorise(session, name, request));
    const handle = async (caller: Caller): Promise<ResultOf<Name>> =>
      this.handlers.byName[name](request, caller, session);

    // The window and the scheduler pace a sender's batches, and its receiver holds them from here on.
    if (name === 'batch' && lease.isSending((request as BatchRequest).id))
      return handle(await meter.holding(bytes, permit));
    return meter.counting(bytes, async () => {
      const caller = await permit();
      return PROMPT.includes(name) ? handle(caller) : meter.reading(() => handle(caller));
    });
  }
}
