import { list } from '#messages';
import type { FieldInfo, FieldRule, FieldSettings, ImporterInfo } from '#protocol';
import { MODE_NAMES } from '../../components/modes.js';
import { t } from '../../i18n/text.js';
import { describeKeyChoice } from './importer-facts.js';
import { describeRule, RULE_KINDS } from './rule-kinds.js';
import {
  fieldSettingsOf,
  settingsFrom,
  tidyText,
  withField,
  type SettingsDraft,
} from './settings-draft.js';

/** One thing that can be set apart from all the others. */
export interface Setting {
  title: string;
  /** Two drafts that agree on it give the same JSON. */
  read: (draft: SettingsDraft) => unknown;
  /** Gives nothing if it is not set. */
  describe: (draft: SettingsDraft) => string | undefined;
  copy: (from: SettingsDraft, to: SettingsDraft) => SettingsDraft;
}

type FieldOption = Exclude<keyof FieldSettings, 'name' | 'rules'>;

const FIELD_OPTIONS: Record<FieldOption, string> = {
  label: t('fieldDrawer.label'),
  aliases: t('fieldDrawer.aliases'),
  example: t('fieldDrawer.example'),
  required: t('fieldDrawer.required'),
  listed: t('fieldDrawer.listed'),
};

export function listSettings(importer: ImporterInfo): Setting[] {
  const options = Object.keys(FIELD_OPTIONS) as FieldOption[];
  const kinds = Object.keys(RULE_KINDS) as FieldRule['kind'][];
  return [
    textSetting('label', t('generalSettings.name')),
    textSetting('description', t('generalSettings.description')),
    keySetting(importer),
    modesSetting(),
    ...importer.fields.flatMap((field) => [
      ...options.map((option) => fieldSetting(field, option)),
      ...kinds.map((kind) => ruleSetting(field, kind)),
    ]),
  ];
}

function textSetting(name: 'label' | 'description', title: string): Setting {
  const read = (draft: SettingsDraft): string | undefined => tidyText(draft[name]);
  return { title, read, describe: read, copy: (from, to) => ({ ...to, [name]: from[name] }) };
}

function keySetting(importer: ImporterInfo): Setting {
  return {
    title: t('generalSettings.matchRowsBy'),
    read: ({ key, enforceKey = false }) => key && { key, enforceKey },
    describe: ({ key, enforceKey }) => describeKeyChoice({ ...importer, key, enforceKey }),
    copy: ({ key, enforceKey }, to) => ({ ...to, key, enforceKey }),
  };
}

function modesSetting(): Setting {
  return {
    title: t('generalSettings.allowedModes'),
    read: (draft) => settingsFrom(draft).modes,
    describe: ({ modes }) => modes && listed(modes.map((mode) => MODE_NAMES[mode])),
    copy: ({ modes }, to) => ({ ...to, modes }),
  };
}

function fieldSetting({ name, label }: FieldInfo, option: FieldOption): Setting {
  const read = (draft: SettingsDraft): FieldSettings[FieldOption] =>
    fieldSettingsOf(draft, name)[option];
  return {
    title: t('settingList.ofField', { setting: FIELD_OPTIONS[option], label }),
    read,
    describe(draft) {
      const value = read(draft);
      if (typeof value === 'boolean') return t('settingList.ticked');
      return Array.isArray(value) ? listed(value) : value;
    },
    copy: (from, to) => withField(to, { ...fieldSettingsOf(to, name), [option]: read(from) }),
  };
}

function ruleSetting({ name, label }: FieldInfo, kind: FieldRule['kind']): Setting {
  const read = (draft: SettingsDraft): FieldRule[] =>
    fieldSettingsOf(draft, name).rules?.filter((rule) => rule.kind === kind) ?? [];
  const setting = t('ruleList.rule', { label: RULE_KINDS[kind].label });
  return {
    title: t('settingList.ofField', { setting, label }),
    read,
    describe: (draft) => listed(read(draft).map(describeRule)),
    copy(from, to) {
      const field = fieldSettingsOf(to, name);
      const others = field.rules?.filter((rule) => rule.kind !== kind) ?? [];
      return withField(to, { ...field, rules: [...others, ...read(from)] });
    },
  };
}

function listed(items: string[]): string | undefined {
  return items.length > 0 ? t('common.list', { items: list(items) }) : undefined;
}
