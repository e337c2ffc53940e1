import { randomBytes } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import { OPTIONS, type InternalOptions } from '../common/options.js';
import { Database } from '../database/database.js';
import { newServerId } from '../database/server-id.js';
import type { Session } from '../database/session.js';
import { ServerStore, type Ownership } from '../stores/server-store.js';

/** Shows other servers that this one is alive, so that an import whose owner has died can be told. */
@Injectable()
export class Heartbeat {
  private readonly serverId = newServerId();
  private readonly lineage: string;
  private readonly active = new Set<string>();
  private firstBeat: Promise<void> | undefined;
  private hasBeaten = false;

  constructor(
    private readonly database: Database,
    private readonly store: ServerStore,
    @Inject(OPTIONS) { lineage = randomHex() }: InternalOptions,
  ) {
    this.lineage = lineage;
  }

  newOwner(): string {
    return `${this.serverId}/${this.lineage}${randomHex()}`;
  }

  /** Whether the owner is this server's, or that of a server in whose place it was started. */
  isOwn(owner: string): boolean {
    return owner.includes(`/${this.lineage}`);
  }

  /** Call it before the owner is stored with the import. */
  async enter(owner: string, id: string): Promise<void> {
    const wasIdle = this.active.size === 0;
    this.active.add(`${owner} ${id}`);
    if (wasIdle) this.firstBeat = this.beat().finally(() => (this.firstBeat = undefined));
    try {
      await this.firstBeat;
    } catch (error) {
      this.leave(owner, id);
      throw error;
    }
  }

  leave(owner: string, id: string): void {
    this.active.delete(`${owner} ${id}`);
  }

  isActive({ id, owner }: Ownership): boolean {
    return this.active.has(`${owner} ${id}`);
  }

  /** An idle server writes nothing. */
  async beat(): Promise<void> {
    if (this.active.size === 0) return;
    this.hasBeaten = true;
    await this.database.holdServerLock?.(this.serverId);
    await this.database.transaction((session) => this.store.noteAlive(session, this.serverId));
  }

  /** Lets another server take this one's jobs at once, and clears away the rows of dead ones. */
  async signOff(): Promise<void> {
    if (!this.hasBeaten) return;
    await this.database.transaction((session) => this.store.remove(session, this.serverId));
  }

  findAbandoned(): Promise<Ownership[]> {
    return this.database.read(async (session) => {
      const owned = await this.store.ownedImports(session);
      const others = new Set(owned.map(serverOf).filter((id) => id !== this.serverId));
      const alive = await this.findAlive(session, others);
      return owned.filter((each) =>
        others.has(serverOf(each)) ? !alive.has(serverOf(each)) : !this.isActive(each),
      );
    });
  }

  /** For an abandoned import: whether its server went without signing off, rather than letting it go. */
  async hasDied(session: Session, abandoned: Ownership): Promise<boolean> {
    const server = serverOf(abandoned);
    return server !== this.serverId && (await this.store.isListed(session, server));
  }

  private async findAlive(session: Session, servers: Set<string>): Promise<Set<string>> {
    const alive = new Set<string>();
    if (servers.size === 0) return alive;
    for (const id of await this.store.heardLately(session)) {
      if (servers.has(id) && !(await this.database.isGone(session, id))) alive.add(id);
    }
    return alive;
  }
}

function serverOf({ owner }: Ownership): string {
  return owner.split('/')[0] ?? '';
}

function randomHex(): string {
  return randomBytes(8).toString('hex');
}
