import { Alert, Anchor, Stack, Text } from '@mantine/core';
import { IconBell } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { endingOf } from '../components/endings.js';
import { useRowgate, useStore } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';

const MOST_SHOWN = 5;

export function MissedEndings(): ReactNode {
  const { tracker } = useRowgate();
  const missed = useStore(tracker.unseen).filter(({ id }) => tracker.wasMissed(id));
  if (missed.length === 0) return null;
  return (
    <Alert
      role="region"
      mb="lg"
      icon={<IconBell />}
      title={t('missedEndings.title')}
      withCloseButton
      closeButtonLabel={t('missedEndings.markAsSeen')}
      onClose={() => missed.forEach(({ id }) => tracker.markSeen(id))}
    >
      <Stack gap={4}>
        {missed.slice(-MOST_SHOWN).map((state) => (
          <Text key={state.id} size="sm" className="breakable">
            <Anchor
              component={Link}
              href={`/imports/${state.id}`}
              c="inherit"
              fw={600}
              underline="always"
            >
              {state.file.name}
            </Anchor>{' '}
            · {endingOf(state).title}
          </Text>
        ))}
        {missed.length > MOST_SHOWN && (
          <Text size="sm">{t('missedEndings.more', { count: missed.length - MOST_SHOWN })}</Text>
        )}
      </Stack>
    </Alert>
  );
}
