import { Injectable } from '@nestjs/common';
import { list, msg, type Message } from '#messages';
import { KeyedError, type ImporterSettings, type RowgateError } from '#protocol';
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
    if (!importer.settings) throw refuse(msg('settings.definedInCode', { name }));
    checkFields(importer, settings);
    checkKey(importer, settings);
    if (Buffer.byteLength(JSON.stringify(settings)) > this.database.maxRowBytes)
      throw refuse(msg('settings.tooLarge'));
    await this.database.transaction((session) => this.store.save(session, name, settings));
  }
}

function checkFields(importer: Importer, settings: ImporterSettings): void {
  const seen = new Set<string>();
  for (const { name, rules = [] } of settings.fields) {
    const field = importer.fields.find((each) => each.name === name);
    if (!field) throw refuse(msg('settings.unknownField', { importer: importer.name, name }));
    if (seen.has(name)) throw refuse(msg('settings.repeatedField', { name }));
    seen.add(name);
    for (const rule of rules) {
      const problem = findRuleProblem(rule, field.type);
      if (problem !== undefined) throw refuse(msg('settings.badRule', { name, problem }));
    }
  }
}

function checkKey(importer: Importer, { key }: ImporterSettings): void {
  if (!key || isUniqueKey(importer, key)) return;
  const unknown = key.find((part) => !importer.fields.some(({ name }) => name === part));
  throw refuse(
    unknown === undefined
      ? msg('settings.keyNotUnique', { key: list(key) })
      : msg('settings.unknownKey', { unknown, importer: importer.name }),
  );
}

function refuse(message: Message): RowgateError {
  return new KeyedError('bad_settings', message);
}
