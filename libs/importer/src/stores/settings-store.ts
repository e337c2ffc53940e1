import { Injectable } from '@nestjs/common';
import type { ImporterSettings } from '#protocol';
import type { Session } from '../database/session.js';

/** Keeps what people have added to the importers of existing tables. */
@Injectable()
export class SettingsStore {
  /** Those of the named importer, or of all. */
  async read(session: Session, only?: string): Promise<Map<string, ImporterSettings>> {
    const records = await session.select<{ name: string; settings: string }>(
      `SELECT name, settings FROM rowgate_importers${only === undefined ? '' : ' WHERE name = ?'}`,
      only === undefined ? [] : [only],
    );
    return new Map(
      records.map(({ name, settings }) => [name, JSON.parse(settings) as ImporterSettings]),
    );
  }

  async save(session: Session, name: string, settings: ImporterSettings): Promise<void> {
    await session.execute('REPLACE INTO rowgate_importers (name, settings) VALUES (?, ?)', [
      name,
      JSON.stringify(settings),
    ]);
  }
}
