import { Alert, Button, Group, Table, Text } from '@mantine/core';
import { IconUsers } from '@tabler/icons-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { t } from '../../i18n/text.js';
import { agree } from './merge-settings.js';
import type { Setting } from './setting-list.js';
import type { SettingsDraft } from './settings-draft.js';

interface OtherChangesProps {
  changes: Setting[];
  theirs: SettingsDraft;
  draft: SettingsDraft;
  onChange: (draft: SettingsDraft) => void;
}

/** What someone else saved first, with a choice wherever saving the draft would undo it. */
export function OtherChanges({ changes, theirs, draft, onChange }: OtherChangesProps): ReactNode {
  const alert = useRef<HTMLDivElement>(null);
  // Save is at the foot of what may be a long page.
  useEffect(() => {
    alert.current?.scrollIntoView({ block: 'center' });
  }, [changes]);

  return (
    <Alert ref={alert} color="yellow" icon={<IconUsers />} title={t('otherChanges.title')}>
      <Text size="sm">{t('otherChanges.hint')}</Text>
      <Table layout="fixed" className="breakable" mt="xs">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>{t('otherChanges.setting')}</Table.Th>
            <Table.Th>{t('otherChanges.theirs')}</Table.Th>
            <Table.Th>{t('otherChanges.yours')}</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {changes.map((setting, index) => (
            <Table.Tr key={index}>
              <Table.Td>{setting.title}</Table.Td>
              <Table.Td>{setting.describe(theirs) ?? t('otherChanges.notSet')}</Table.Td>
              <Table.Td>
                {agree(setting, draft, theirs) ? (
                  t('otherChanges.same')
                ) : (
                  <Group gap="xs" justify="space-between">
                    <Text size="sm" fw={600}>
                      {setting.describe(draft) ?? t('otherChanges.notSet')}
                    </Text>
                    <Button
                      variant="default"
                      size="compact-sm"
                      aria-label={t('otherChanges.useTheirsFor', { setting: setting.title })}
                      onClick={() => onChange(setting.copy(theirs, draft))}
                    >
                      {t('otherChanges.useTheirs')}
                    </Button>
                  </Group>
                )}
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Alert>
  );
}
