import { Injectable } from '@nestjs/common';
import { msg } from '#messages';
import { KeyedError } from '#protocol';
import type { RowgateUser } from '../common/user.js';
import type { Session } from '../database/session.js';
import type { Authority } from './authority.js';
import { unknownImport } from './import-records.js';
import { OwnTable } from './own-table.js';

export const ACCESS = new OwnTable<{ import_id: string; access: string; starter: string | null }>(
  'rowgate_access',
);

/** Keeps whose each import is, so that any server can carry it on. */
@Injectable()
export class AccessStore {
  async add(session: Session, id: string, { user, ...access }: Authority): Promise<void> {
    const starter = user ? storable(user) : null;
    await ACCESS.insert(session, [{ import_id: id, access: JSON.stringify(access), starter }]);
  }

  async find(session: Session, id: string): Promise<Authority | undefined> {
    const record = await ACCESS.first(session, { where: { import_id: id } });
    if (!record) return undefined;
    const user = record.starter === null ? undefined : (JSON.parse(record.starter) as RowgateUser);
    return { ...(JSON.parse(record.access) as Authority), user };
  }

  async get(session: Session, id: string): Promise<Authority> {
    const authority = await this.find(session, id);
    if (!authority) throw unknownImport(id);
    return authority;
  }

  async forgetUser(session: Session, id: string): Promise<void> {
    await ACCESS.update(session, { starter: null }, { import_id: id });
  }
}

/** The user as a job gets them back, so that `onCreate` sees the same in every kind of run. */
export function asStored(user: RowgateUser): RowgateUser {
  return JSON.parse(storable(user)) as RowgateUser;
}

function storable(user: RowgateUser): string {
  try {
    return JSON.stringify(user);
  } catch {
    throw new KeyedError('unusable_importer', msg('access.userNotJson'));
  }
}
