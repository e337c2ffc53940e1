import { findSharedAliases } from '#matching';
import { list, msg, type Message } from '#messages';
import { usesKey, withFieldSettings, type ImporterSettings } from '#protocol';
import { findRuleProblems } from '#rules';
import { isUniqueKey } from './apply-settings.js';
import type { Importer } from './importer.js';
import { compileTableImporter } from './table-importer.js';

/** Why these settings can't work for the importer, if that is so. Stored ones are not held to it. */
export function findSettingsProblem(
  importer: Importer,
  settings: ImporterSettings,
): Message | undefined {
  if (!importer.settings) return msg('settings.definedInCode', { name: importer.name });
  return (
    findFieldProblem(importer, settings) ??
    findAliasProblem(importer, settings) ??
    findKeyProblem(importer, settings)
  );
}

function findFieldProblem(importer: Importer, settings: ImporterSettings): Message | undefined {
  const seen = new Set<string>();
  for (const { name, required, rules = [] } of settings.fields) {
    const field = importer.fields.find((each) => each.name === name);
    if (!field) return msg('settings.unknownField', { importer: importer.name, name });
    if (seen.has(name)) return msg('settings.repeatedField', { name });
    seen.add(name);
    if (required && field.column?.autoIncrement) return msg('settings.requiredAutomatic', { name });
    const problem = findRuleProblems(rules, field.type).find(Boolean);
    if (problem) return msg('settings.badRule', { name, problem });
  }
  return undefined;
}

function findAliasProblem(
  { table, parents }: Importer,
  settings: ImporterSettings,
): Message | undefined {
  // The importer's own fields still have the aliases that are being replaced.
  const { fields } = compileTableImporter(table, parents);
  const [first] = findSharedAliases(withFieldSettings(fields, settings.fields));
  if (!first) return undefined;
  const [name, shared] = first;
  return msg('settings.sharedAlias', { name, ...shared });
}

function findKeyProblem(
  importer: Importer,
  { key, enforceKey, modes }: ImporterSettings,
): Message | undefined {
  const { name, table, fields } = importer;
  if (table.uniqueKeys.length === 0 && modes?.every(usesKey))
    return msg('settings.modesNeedKey', { table: table.name });
  if (!key) return enforceKey ? msg('settings.noKeyToEnforce') : undefined;
  if (isUniqueKey(importer, key)) return undefined;
  const unknown = key.find((part) => !fields.some((field) => field.name === part));
  return unknown === undefined
    ? msg('settings.keyNotUnique', { key: list(key) })
    : msg('settings.unknownKey', { unknown, importer: name });
}
