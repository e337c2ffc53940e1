import {
  placeOf,
  type FieldRule,
  type FieldSettings,
  type ImporterSettings,
  type ValueType,
} from '#protocol';
import { findRuleProblem } from '#rules';
import type { Field, Importer } from './importer.js';
import { freeColumnsOf } from './scope.js';

/** The table may have changed since the settings were stored. What no longer fits it is passed over. */
export function withSettings(
  importer: Importer,
  stored: ImporterSettings = { fields: [] },
): Importer {
  const settings = fitting(importer, stored);
  const byName = new Map(settings.fields.map((each) => [each.name, each]));
  // A field and its alternatives fill one column, so they are required together.
  const required = new Set(
    importer.fields.filter(({ name }) => byName.get(name)?.required).map(placeOf),
  );

  const fields = importer.fields.map((field): Field => {
    const {
      label = field.label,
      aliases = [],
      example,
      rules,
      listed,
    } = byName.get(field.name) ?? {};
    return {
      ...field,
      label,
      aliases: [...new Set([...field.aliases, ...aliases])],
      example,
      required: field.required || required.has(placeOf(field)),
      rules,
      lookup: field.lookup && { ...field.lookup, isListed: listed },
    };
  });
  const { label = importer.label, description, key, modes = importer.modes } = settings;
  return { ...importer, label, description, fields, key, modes, settings };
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

function fitting(importer: Importer, settings: ImporterSettings): ImporterSettings {
  const fields = settings.fields.flatMap((each): FieldSettings[] => {
    const type = importer.fields.find(({ name }) => name === each.name)?.type;
    return type ? [{ ...each, rules: each.rules?.flatMap((rule) => fittingRule(rule, type)) }] : [];
  });
  const key = settings.key && isUniqueKey(importer, settings.key) ? settings.key : undefined;
  return { ...settings, fields, key };
}

function fittingRule(rule: FieldRule, type: ValueType): FieldRule[] {
  const suits = (each: FieldRule): boolean => findRuleProblem(each, type) === undefined;
  if (suits(rule)) return [rule];
  if (rule.kind !== 'list') return [];
  const options = rule.options.filter((option) => suits({ kind: 'list', options: [option] }));
  return options.length > 0 ? [{ kind: 'list', options }] : [];
}
