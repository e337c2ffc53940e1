import { Checkbox, SimpleGrid, Stack, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { MODES, usesKey, type ImporterInfo } from '#protocol';
import { MODE_TEXTS } from '../../components/modes.js';
import { Section } from '../../components/section.js';
import { t } from '../../i18n/text.js';
import { KeySettings } from './key-settings.js';
import { LONGEST_TEXT, type SettingsDraft } from './settings-draft.js';

interface GeneralSettingsProps {
  importer: ImporterInfo;
  draft: SettingsDraft;
  onChange: (changes: Partial<SettingsDraft>) => void;
}

export function GeneralSettings({ importer, draft, onChange }: GeneralSettingsProps): ReactNode {
  const hasKeys = importer.keys.length > 0;
  const possible = MODES.filter((mode) => hasKeys || !usesKey(mode));
  const allowed = possible.filter((mode) => draft.modes?.includes(mode) ?? true);

  return (
    <Section title={t('generalSettings.general')}>
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing={48} verticalSpacing="lg" p="md" pt={4}>
        <Stack gap="sm">
          <TextInput
            label={t('generalSettings.name')}
            placeholder={importer.name}
            maxLength={LONGEST_TEXT}
            value={draft.label ?? ''}
            onChange={(event) => onChange({ label: event.currentTarget.value })}
          />
          <TextInput
            label={t('generalSettings.description')}
            placeholder={t('generalSettings.descriptionHint')}
            maxLength={LONGEST_TEXT}
            value={draft.description ?? ''}
            onChange={(event) => onChange({ description: event.currentTarget.value })}
          />
          <KeySettings importer={importer} draft={draft} onChange={onChange} />
        </Stack>
        <Checkbox.Group
          label={t('generalSettings.allowedModes')}
          error={allowed.length === 0 && t('generalSettings.modesHint')}
          value={allowed}
          onChange={(modes) =>
            onChange({ modes: modes.length < possible.length ? modes : undefined })
          }
        >
          <Stack gap={8} my={6}>
            {MODES.map((mode) => (
              <Checkbox
                key={mode}
                value={mode}
                radius="sm"
                disabled={!possible.includes(mode)}
                {...MODE_TEXTS[mode]}
                styles={{ description: { marginTop: 0 } }}
              />
            ))}
          </Stack>
        </Checkbox.Group>
      </SimpleGrid>
    </Section>
  );
}
