import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Session } from '../database/session.js';
import { IMPORTS } from './import-records.js';
import { OwnTable, type Big } from './own-table.js';

export interface Ownership {
  id: string;
  owner: string;
}

const SERVERS = new OwnTable<{ id: string; alive_at: Big }>('rowgate_servers');
const IDENTITY = new OwnTable<{ slot: number; id: string }>('rowgate_identity');

/** Several missed beats. Taking an import from a server that is only slow is safe, but a nuisance. */
const SILENCE_MS = 15_000;

/** Keeps which servers are alive, and reads which imports they own. */
@Injectable()
export class ServerStore {
  noteAlive(session: Session, id: string): Promise<void> {
    return SERVERS.upsert(session, { id, alive_at: () => session.dialect.clock }, 'id');
  }

  /** Also clears away the servers that have gone silent. */
  async remove(session: Session, id: string): Promise<void> {
    await SERVERS.delete(session, (bind) => `id = ${bind(id)} OR ${isSilent(session)}`);
  }

  async isListed(session: Session, id: string): Promise<boolean> {
    return (await SERVERS.first(session, { where: { id } })) !== undefined;
  }

  async heardLately(session: Session): Promise<string[]> {
    const records = await SERVERS.select(session, { where: () => `NOT (${isSilent(session)})` });
    return records.map(({ id }) => id);
  }

  ownedImports(session: Session): Promise<Ownership[]> {
    return IMPORTS.select<Ownership>(session, {
      select: ['id', 'owner'],
      where: () => 'owner IS NOT NULL',
    });
  }

  /** The imports whose owner begins so, the one that has been untouched longest first. */
  async ownedBy(session: Session, prefix: string): Promise<(Ownership & { updatedAt: number })[]> {
    const records = await IMPORTS.select<Ownership & { updated_at: Big }>(session, {
      select: ['id', 'owner', 'updated_at'],
      where: (bind) => `owner LIKE ${bind(`${prefix}%`)}`,
    });
    return records
      .map(({ id, owner, updated_at }) => ({ id, owner, updatedAt: Number(updated_at) }))
      .sort((one, other) => one.updatedAt - other.updatedAt);
  }

  /** The same for every server on this database. The name tells a copy from its original. */
  async identity(session: Session): Promise<{ id: string; name: string }[]> {
    await IDENTITY.upsert(session, { slot: 1, id: randomUUID() }, 'slot', 'keep');
    return IDENTITY.select(session, { select: ['id', `${session.dialect.databaseName} AS name`] });
  }
}

function isSilent({ dialect }: Session): string {
  return `alive_at < ${dialect.clock} - ${SILENCE_MS}`;
}
