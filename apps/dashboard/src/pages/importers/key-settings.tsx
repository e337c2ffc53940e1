import { Checkbox, NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { isSameKey } from '#client';
import type { ImporterInfo } from '#protocol';
import { t } from '../../i18n/text.js';
import { describeKey } from './importer-facts.js';
import type { SettingsDraft } from './settings-draft.js';

interface KeySettingsProps {
  importer: ImporterInfo;
  draft: SettingsDraft;
  onChange: (changes: Partial<SettingsDraft>) => void;
}

export function KeySettings({ importer, draft, onChange }: KeySettingsProps): ReactNode {
  const { key, enforceKey = false } = draft;
  // The stored key may be in another order than its index, or be enforced and have lost it.
  const keys = importer.keys.map((each) => (key && isSameKey(each, key) ? key : each));
  if (key && !keys.includes(key)) keys.push(key);
  const hasKeys = keys.length > 0;

  return (
    <>
      <NativeSelect
        label={t('generalSettings.matchRowsBy')}
        description={hasKeys ? t('generalSettings.keyHint') : t('generalSettings.noKeyHint')}
        inputWrapperOrder={['label', 'input', 'description']}
        disabled={!hasKeys}
        data={[
          { value: '', label: hasKeys ? t('generalSettings.anyKey') : t('generalSettings.noKey') },
          ...keys.map((each) => ({
            value: JSON.stringify(each),
            label: describeKey(importer, each),
          })),
        ]}
        value={key ? JSON.stringify(key) : ''}
        onChange={({ currentTarget: { value } }) =>
          onChange({ key: keys.find((each) => JSON.stringify(each) === value) })
        }
      />
      {key && (
        <Checkbox
          radius="sm"
          label={t('keySettings.enforce')}
          description={enforceKey ? t('keySettings.enforcedHint') : t('keySettings.defaultHint')}
          checked={enforceKey}
          onChange={(event) => onChange({ enforceKey: event.currentTarget.checked })}
        />
      )}
    </>
  );
}
