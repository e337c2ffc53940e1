import { Injectable } from '@nestjs/common';
import { RowgateError, type ImporterSettings } from '#protocol';
import { findRuleProblem } from '#rules';
import { Database } from '../database/database.js';
import { SettingsStore } from '../stores/settings-store.js';
import { isUniqueKey } from './apply-settings.js';
import type { Importer } from './importer.js';

/** Stores the settings of an existing table's importer, or refuses them. */
@Injectable()
export class ImporterEditor {
  constructor(
    private readonly database: Database,
    private readonly store: SettingsStore,
  ) {}

  async edit(importer: Importer, settings: ImporterSettings): Promise<void> {
    const { name } = importer;
    if (!importer.settings)
      throw refuse(`${name} is defined in code, so it must be changed there.`);
    checkFields(importer, settings);
    checkKey(importer, settings);
    if (Buffer.byteLength(JSON.stringify(settings)) > this.database.maxRowBytes)
      throw refuse('The settings are too large to store. Shorten their lists.');
    await this.database.transaction((session) => this.store.save(session, name, settings));
  }
}

function checkFields(importer: Importer, settings: ImporterSettings): void {
  const seen = new Set<string>();
  for (const { name, rules = [] } of settings.fields) {
    const field = importer.fields.find((each) => each.name === name);
    if (!field) throw refuse(`${importer.name} has no field "${name}".`);
    if (seen.has(name)) throw refuse(`The field "${name}" is listed twice.`);
    seen.add(name);
    for (const rule of rules) {
      const problem = findRuleProblem(rule, field.type);
      if (problem !== undefined) throw refuse(`A rule of "${name}" can't be used. ${problem}`);
    }
  }
}

function checkKey(importer: Importer, { key }: ImporterSettings): void {
  if (!key || isUniqueKey(importer, key)) return;
  const unknown = key.find((part) => !importer.fields.some(({ name }) => name === part));
  throw refuse(
    unknown === undefined
      ? `${key.join(', ')} can't be the key: it has no unique index, so it could find several rows.`
      : `The key "${unknown}" is not a field of ${importer.name}.`,
  );
}

function refuse(message: string): RowgateError {
  return new RowgateError('bad_settings', message);
}
