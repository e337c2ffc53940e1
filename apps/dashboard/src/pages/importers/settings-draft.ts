import { labelFor } from '#matching';
import {
  MODES,
  placeOf,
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
  enforceKey,
  modes,
}: SettingsDraft): ImporterSettings {
  const isSet = (field: FieldSettings): boolean =>
    Object.entries(field).some(([name, value]) => name !== 'name' && value !== undefined);
  return {
    label: tidyText(label),
    description: tidyText(description),
    fields: [...fields.values()].map(tidyField).filter(isSet),
    key,
    enforceKey: key && enforceKey ? true : undefined,
    modes:
      modes?.length === MODES.length
        ? undefined
        : modes && MODES.filter((mode) => modes.includes(mode)),
  };
}

/** The fields as they would be with no settings at all. */
export function bareFields({ fields, settings }: ImporterInfo): FieldInfo[] {
  const stored = new Map(settings?.fields.map((field) => [field.name, field]));
  const required = new Set(fields.filter(({ name }) => stored.get(name)?.required).map(placeOf));
  return fields.map((field) => ({
    ...field,
    label: labelFor(field.relation ? field.name.replace('.', ' ') : field.name),
    aliases: field.aliases.filter((alias) => !stored.get(field.name)?.aliases?.includes(alias)),
    example: undefined,
    required: field.required && !required.has(placeOf(field)),
    rules: undefined,
  }));
}

export function withField(draft: SettingsDraft, field: FieldSettings): SettingsDraft {
  return { ...draft, fields: new Map(draft.fields).set(field.name, field) };
}

/** A field's settings as they would be stored. */
export function fieldSettingsOf({ fields }: SettingsDraft, name: string): FieldSettings {
  return tidyField(fields.get(name) ?? { name });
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

export function tidyText(text: string | undefined): string | undefined {
  return text?.trim() || undefined;
}

function tidyList(texts: string[] = []): string[] | undefined {
  const kept = new Set(texts.flatMap((text) => tidyText(text) ?? []));
  return kept.size > 0 ? [...kept] : undefined;
}
