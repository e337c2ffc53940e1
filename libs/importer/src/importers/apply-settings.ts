import {
  alternativesOf,
  type FieldRule,
  type FieldSettings,
  type ImporterSettings,
  type ValueType,
  withFieldSettings,
} from '#protocol';
import { findRuleProblem } from '#rules';
import { NO_SETTINGS, versionOf } from '../stores/settings-store.js';
import type { Field, Importer, ParentRules } from './importer.js';
import { freeColumnsOf } from './scope.js';

/** The table may have changed since the settings were stored. What no longer fits it is passed over. */
export function withSettings(importer: Importer, stored: ImporterSettings = NO_SETTINGS): Importer {
  const settings = fitting(importer, stored);
  const listed = new Set(settings.fields.filter((each) => each.listed).map(({ name }) => name));
  const edited = withFieldSettings(importer.fields, settings.fields);
  const ruled = edited.filter(({ rules }) => rules?.length);
  const fields = edited.map((field): Field => ({
    ...field,
    lookup: field.lookup && { ...field.lookup, isListed: listed.has(field.name) },
    parentRules: parentRulesOf(field, alternativesOf(field, ruled)),
  }));
  const { label = importer.label, description, key, enforceKey, modes = importer.modes } = settings;
  const settingsVersion = versionOf(stored);
  return {
    ...importer,
    label,
    description,
    fields,
    key,
    enforceKey,
    modes,
    settings,
    settingsVersion,
  };
}

/** Whether a unique index covers these fields' columns, and no others. */
export function isUniqueKey({ table, fields, scope }: Importer, key: readonly string[]): boolean {
  const named = key.map((part) => fields.find(({ name }) => name === part)?.column?.name);
  return table.uniqueKeys
    .map((each) => freeColumnsOf(each, scope))
    .some(
      (columns) => columns.length === named.length && columns.every((name) => named.includes(name)),
    );
}

function parentRulesOf({ lookup }: Field, alternatives: readonly Field[]): ParentRules[] {
  return alternatives.flatMap((field) => {
    // The one without a look-up holds the key that the others give.
    const column = field.lookup?.by ?? lookup?.gives;
    return column && field.rules ? { column, field, rules: field.rules } : [];
  });
}

function fitting(importer: Importer, settings: ImporterSettings): ImporterSettings {
  const fields = settings.fields.flatMap((each): FieldSettings[] => {
    const type = importer.fields.find(({ name }) => name === each.name)?.type;
    return type ? [{ ...each, rules: each.rules?.flatMap((rule) => fittingRule(rule, type)) }] : [];
  });
  const { key, enforceKey } = settings;
  // An enforced key stays, and refuses the modes that need it, rather than let another take over.
  const isKept = key && (enforceKey === true || isUniqueKey(importer, key));
  return { ...settings, fields, key: isKept ? key : undefined };
}

function fittingRule(rule: FieldRule, type: ValueType): FieldRule[] {
  const suits = (each: FieldRule): boolean => findRuleProblem(each, type) === undefined;
  if (suits(rule)) return [rule];
  if (rule.kind !== 'list') return [];
  const options = rule.options.filter((option) => suits({ kind: 'list', options: [option] }));
  return options.length > 0 ? [{ kind: 'list', options }] : [];
}
