import type { Caller } from '../common/user.js';
import type { ImportAccess } from '../stores/authority.js';
import type { ImportGuard } from './import-guard.js';

/** Which imports one connection sees. Answers are kept until its user is authenticated again. */
export class VisibilityCache {
  private readonly accesses = new Map<string, ImportAccess>();
  private verdicts = new Map<string, boolean>();

  constructor(private readonly guard: ImportGuard) {}

  async sees(caller: Caller, id: string): Promise<boolean> {
    // An answer for the user as they were must not be kept for the user as they are now.
    const { verdicts } = this;
    const known = verdicts.get(id);
    if (known !== undefined) return known;

    const access = this.accesses.get(id) ?? (await this.guard.find(id));
    if (!access) return false;
    this.accesses.set(id, access);
    const verdict = await this.guard.permissions.sees(caller, access);
    verdicts.set(id, verdict);
    return verdict;
  }

  /** Whose an import is never changes, so a batch need not wait for that to be read again. */
  renew(isSending: (id: string) => boolean): void {
    this.verdicts = new Map();
    for (const id of this.accesses.keys()) {
      if (!isSending(id)) this.accesses.delete(id);
    }
  }
}
