import { labelFor } from '#matching';
import {
  MODES,
  type FieldInfo,
  type FieldRule,
  type FieldSettings,
  type ImporterInfo,
  type ImporterSettings,
} from '#protocol';

/** The protocol takes no longer label, alias, example or pattern. */
export const LONGEST_TEXT = 512;

/** Settings as they are being typed, blanks and all. */
export interface SettingsDraft extends Omit<ImporterSettings, 'fields'> {
  fields: ReadonlyMap<string, FieldSettings>;
}

export function draftOf({ settings, fields }: ImporterInfo): SettingsDraft {
  const stored = new Map(settings?.fields.map((field) => [field.name, field]));
  // Going by the fields drops the settings of columns that the table has lost.
  return {
    ...settings,
    fields: new Map(fields.map(({ name }) => [name, stored.get(name) ?? { name }])),
  };
}

/** What is stored of a draft. Two that mean the same give the same JSON. */
export function settingsFrom({
  label,
  description,
  fields,
  key,
  modes,
}: SettingsDraft): ImporterSettings {
  const isSet = (field: FieldSettings): boolean =>
    Object.entries(field).some(([name, value]) => name !== 'name' && value !== undefined);
  return {
    label: tidyText(label),
    description: tidyText(description),
    fields: [...fields.values()].map(tidyField).filter(isSet),
    key,
    modes:
      modes?.length === MODES.length
        ? undefined
        : modes && MODES.filter((mode) => modes.includes(mode)),
  };
}

/** The fields as they would be with no settings at all. */
export function bareFields({ fields, settings }: ImporterInfo): FieldInfo[] {
  const stored = new Map(settings?.fields.map((field) => [field.name, field]));
  return fields.map((field) => {
    const own = stored.get(field.name);
    if (!own) return field;
    return {
      ...field,
      label: own.label === undefined ? field.label : labelFor(field.name.replace('.', ' ')),
      aliases: field.aliases.filter((alias) => !own.aliases?.includes(alias)),
      example: undefined,
      required: field.required && !own.required,
      rules: undefined,
    };
  });
}

/** A bare field as it will be once these settings are saved. */
export function withSettings(field: FieldInfo, settings: FieldSettings | undefined): FieldInfo {
  if (!settings) return field;
  const { label, aliases = [], example, required = false, rules } = tidyField(settings);
  return {
    ...field,
    label: label ?? field.label,
    aliases: [...field.aliases, ...aliases],
    example: example ?? field.example,
    required: field.required || required,
    rules: rules ?? field.rules,
  };
}

export function tidyRule(rule: FieldRule): FieldRule {
  switch (rule.kind) {
    case 'range':
      return { kind: rule.kind, min: tidyText(rule.min), max: tidyText(rule.max) };
    case 'length':
      return { kind: rule.kind, min: rule.min, max: rule.max };
    case 'list':
      return { kind: rule.kind, options: tidyList(rule.options) ?? [] };
    default:
      return rule;
  }
}

function tidyField({
  name,
  label,
  aliases,
  example,
  required,
  rules,
  listed,
}: FieldSettings): FieldSettings {
  return {
    name,
    label: tidyText(label),
    aliases: tidyList(aliases),
    example: tidyText(example),
    required: required || undefined,
    rules: rules?.length ? rules.map(tidyRule) : undefined,
    listed: listed || undefined,
  };
}

function tidyText(text: string | undefined): string | undefined {
  return text?.trim() || undefined;
}

function tidyList(texts: string[] = []): string[] | undefined {
  const kept = new Set(texts.flatMap((text) => tidyText(text) ?? []));
  return kept.size > 0 ? [...kept] : undefined;
}
