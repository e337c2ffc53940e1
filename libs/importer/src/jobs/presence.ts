import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';

export interface Ownership {
  id: string;
  owner: string;
}

/** Several missed beats. Taking an import from a server that is only slow is safe, but a nuisance. */
const SILENCE_MS = 15_000;

/** Shows other servers that this one is alive, so that an import whose owner has died can be told. */
@Injectable()
export class Presence {
  private readonly serverId = randomUUID();
  private readonly active = new Set<string>();
  private hasBeaten = false;

  constructor(private readonly database: Database) {}

  newOwner(): string {
    return `${this.serverId}/${randomUUID()}`;
  }

  /** Call it before the owner is stored with the import. */
  async enter(owner: string, id: string): Promise<void> {
    const wasIdle = this.active.size === 0;
    this.active.add(`${owner} ${id}`);
    try {
      if (wasIdle) await this.beat();
    } catch (error) {
      this.leave(owner, id);
      throw error;
    }
  }

  leave(owner: string, id: string): void {
    this.active.delete(`${owner} ${id}`);
  }

  /** An idle server writes nothing. */
  async beat(): Promise<void> {
    if (this.active.size === 0) return;
    this.hasBeaten = true;
    await this.database.transaction((session) =>
      session.execute('REPLACE INTO rowgate_servers (id, alive_at) VALUES (?, ?)', [
        this.serverId,
        Date.now(),
      ]),
    );
  }

  /** Lets another server take this one's jobs at once, and clears away the rows of dead ones. */
  async signOff(): Promise<void> {
    if (!this.hasBeaten) return;
    await this.database.transaction((session) =>
      session.execute('DELETE FROM rowgate_servers WHERE id = ? OR alive_at < ?', [
        this.serverId,
        Date.now() - SILENCE_MS,
      ]),
    );
  }

  findAbandoned(): Promise<Ownership[]> {
    return this.database.read(async (session) => {
      const owned = await session.select<Ownership>(
        'SELECT id, owner FROM rowgate_imports WHERE owner IS NOT NULL',
      );
      if (owned.length === 0) return [];
      const alive = await session.select<{ id: string }>(
        'SELECT id FROM rowgate_servers WHERE alive_at >= ?',
        [Date.now() - SILENCE_MS],
      );
      return owned.filter(({ id, owner }) =>
        owner.startsWith(this.serverId)
          ? !this.active.has(`${owner} ${id}`)
          : !alive.some((server) => owner.startsWith(server.id)),
      );
    });
  }
}
