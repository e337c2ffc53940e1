import { ActionIcon, Menu, Text } from '@mantine/core';
import { IconLogout, IconUserCircle } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { ServerInfo } from '#protocol';
import { Question } from '../components/question.js';
import { useRowgate } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';
import { isGuarded } from '../state/address.js';

const ROLES = { admin: t('account.admin'), importer: t('account.importer') };

/** Who is signed in, and the way out. */
export function Account({ user }: Pick<ServerInfo, 'user'>): ReactNode {
  const rowgate = useRowgate();
  const [isAsking, setAsking] = useState(false);
  const signOut = (): void => void rowgate.signOut();
  return (
    <>
      <Menu position="bottom-end" width={240}>
        <Menu.Target>
          <ActionIcon
            variant="subtle"
            color="gray"
            size="lg"
            w="auto"
            px={6}
            flex="none"
            aria-label={t('account.signedInAs', { user: user.name })}
          >
            <IconUserCircle size={18} />
            <Text component="span" size="sm" fw={500} ml={6} maw={160} truncate visibleFrom="sm">
              {user.name}
            </Text>
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label className="breakable">
            {user.name} · {ROLES[user.role]}
          </Menu.Label>
          <Menu.Item
            leftSection={<IconLogout size={16} />}
            onClick={() => (rowgate.hasWorkInHand || isGuarded() ? setAsking(true) : signOut())}
          >
            {t('account.signOut')}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <Question
        isOpen={isAsking}
        title={t('account.signOutNow')}
        back={t('account.staySignedIn')}
        answers={[{ label: t('account.signOut'), isDestructive: true, onChoose: signOut }]}
        onClose={() => setAsking(false)}
      >
        {t('account.signOutWarning')}
      </Question>
    </>
  );
}
