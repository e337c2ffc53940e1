import { Injectable } from '@nestjs/common';
import { msg } from '#messages';
import { KeyedError, type EditImporterRequest } from '#protocol';
import { Database } from '../database/database.js';
import { SettingsStore, versionOf } from '../stores/settings-store.js';
import { findSettingsProblem } from './check-settings.js';
import type { Importer } from './importer.js';

/** Stores the settings of an existing table's importer, or refuses them. */
@Injectable()
export class ImporterEditor {
  constructor(
    private readonly database: Database,
    private readonly store: SettingsStore,
  ) {}

  async edit(
    importer: Importer,
    { settings, settingsVersion }: Omit<EditImporterRequest, 'importer'>,
  ): Promise<void> {
    const { name } = importer;
    const problem = findSettingsProblem(importer, settings);
    if (problem) throw new KeyedError('bad_settings', problem);
    if (Buffer.byteLength(JSON.stringify(settings)) > this.database.maxRowBytes)
      throw new KeyedError('bad_settings', msg('settings.tooLarge'));

    await this.database.transaction(async (session) => {
      const stored = versionOf(await this.store.lock(session, name));
      // A request that is repeated, since its answer was lost, meets its own settings.
      const isOvertaken = stored !== (settingsVersion ?? stored) && stored !== versionOf(settings);
      if (isOvertaken) throw new KeyedError('bad_settings', msg('settings.changed', { name }));
      await this.store.save(session, name, settings);
    });
  }
}
