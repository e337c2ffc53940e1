import { Injectable } from '@nestjs/common';
import type { ImporterSettings } from '#protocol';
import type { Session } from '../database/session.js';
import { OwnTable } from './own-table.js';

const IMPORTERS = new OwnTable<{ name: string; settings: string }>('rowgate_importers');

/** Keeps what people have added to the importers of existing tables. */
@Injectable()
export class SettingsStore {
  /** Those of the named importer, or of all. */
  async read(session: Session, only?: string): Promise<Map<string, ImporterSettings>> {
    const records = await IMPORTERS.select(session, {
      where: only === undefined ? [] : { name: only },
    });
    return new Map(
      records.map(({ name, settings }) => [name, JSON.parse(settings) as ImporterSettings]),
    );
  }

  async save(session: Session, name: string, settings: ImporterSettings): Promise<void> {
    await IMPORTERS.upsert(session, { name, settings: JSON.stringify(settings) }, 'name');
  }
}
