import { RowgateError, type BatchRequest, type RequestName } from '#protocol';
import type { VisibilityCache } from '../access/visibility-cache.js';
import { isAdmin, type Caller } from '../common/user.js';
import type { SenderLease } from '../sending/sender-lease.js';
import { unknownImport } from '../stores/import-records.js';
import type { RequestMeter } from './request-meter.js';
import type { SignIn } from './sign-in.js';

/**
 * What each request needs beyond a signed-in user. `import` is the visibility of the import that it
 * names. Those marked `user` are narrowed by their services to what that user may see.
 */
const NEEDS: Record<RequestName, 'user' | 'admin' | 'import'> = {
  hello: 'user',
  refresh: 'user',
  importers: 'user',
  createTable: 'admin',
  editImporter: 'admin',
  memory: 'user',
  choices: 'user',
  tableRows: 'user',
  check: 'user',
  start: 'user',
  resume: 'import',
  batch: 'import',
  finish: 'import',
  fail: 'import',
  cancel: 'import',
  undo: 'import',
  watch: 'user',
  list: 'user',
  status: 'import',
  failures: 'import',
  changes: 'import',
  leftAlone: 'import',
};

/** These never wait behind the connection's other requests. Their replies are small. */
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

/** One connection, and what it may ask. */
export class ClientSession {
  private lastCheck: Promise<unknown> = Promise.resolve();

  constructor(
    readonly signIn: SignIn,
    readonly sender: SenderLease,
    readonly visibility: VisibilityCache,
    readonly meter: RequestMeter,
    readonly join: (room: string) => Promise<void> | void,
    readonly refresh: (token: string) => Promise<Caller>,
  ) {}

  /** Lets `handle` answer a request of that many bytes, if it is allowed and within the limits. */
  async serve<Result>(
    name: RequestName,
    request: object,
    bytes: number,
    handle: (caller: Caller) => Result | Promise<Result>,
  ): Promise<Result> {
    const { meter, sender } = this;
    // The window and the turns pace a sender's batches, and its receiver holds them from here on.
    if (name === 'batch' && sender.isSending((request as BatchRequest).id))
      return handle(await meter.holding(bytes, () => this.permit(name, request)));
    return meter.counting(bytes, async () => {
      const caller = await this.permit(name, request);
      return PROMPT.includes(name) ? handle(caller) : meter.reading(() => handle(caller));
    });
  }

  /** Requests pass in the order in which they came, since batches must. */
  private permit(name: RequestName, request: object): Promise<Caller> {
    const check = this.lastCheck.then(() => this.check(name, request));
    this.lastCheck = check.catch(() => undefined);
    return check;
  }

  async sees(id: string): Promise<boolean> {
    return this.visibility.sees(await this.signIn.current(), id);
  }

  private async check(name: RequestName, request: object): Promise<Caller> {
    if (NEEDS[name] === 'import') {
      const { id } = request as { id: string };
      if (!(await this.sees(id))) {
        // The connection stays open, so the import would seem to be running for as long.
        await this.sender.giveUp(id, 'Its sender may no longer use it.');
        throw unknownImport(id);
      }
    }
    // Asked last, since the user may have been signed out meanwhile.
    const caller = await this.signIn.current();
    if (NEEDS[name] === 'admin' && !isAdmin(caller))
      throw new RowgateError('forbidden', 'Only an admin may create tables or edit importers.');
    return caller;
  }
}
