import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { ImporterSettings } from '#protocol';
import type { Session } from '../database/session.js';
import { OwnTable } from './own-table.js';

const IMPORTERS = new OwnTable<{ name: string; settings: string }>('rowgate_importers');

export const NO_SETTINGS: ImporterSettings = { fields: [] };

export function versionOf(settings: ImporterSettings): string {
  return createHash('sha256').update(JSON.stringify(settings)).digest('base64url');
}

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

  /** Gives the stored settings, which nobody else can change until the transaction ends. */
  async lock(session: Session, name: string): Promise<ImporterSettings> {
    // Only a row that exists can be locked.
    const blank = { name, settings: JSON.stringify(NO_SETTINGS) };
    await IMPORTERS.upsert(session, blank, 'name', 'keep');
    const { settings } = (await IMPORTERS.first(session, { where: { name }, lock: true })) ?? blank;
    return JSON.parse(settings) as ImporterSettings;
  }

  async save(session: Session, name: string, settings: ImporterSettings): Promise<void> {
    await IMPORTERS.upsert(session, { name, settings: JSON.stringify(settings) }, 'name');
  }
}
