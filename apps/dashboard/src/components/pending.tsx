import { Button, Group, Skeleton, Stack } from '@mantine/core';
import { IconAlertTriangle, IconPlugConnectedX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Answer } from '../hooks/use-request.js';
import { useRowgate, useStore } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';
import { EmptyState } from './empty-state.js';

type Subject =
  'history' | 'import' | 'details' | 'failures' | 'changes' | 'rows' | 'importer' | 'importers';

interface PendingProps {
  what: Subject;
  answer: Answer<unknown>;
  /** Another way on, for when it fails. */
  children?: ReactNode;
}

/** Stands in for an answer that is on its way, has failed or waits for the connection. */
export function Pending({ what, answer, children }: PendingProps): ReactNode {
  const isOnline = useStore(useRowgate().link).status === 'online';
  if (!isOnline) {
    return (
      <EmptyState icon={IconPlugConnectedX} title={t('pending.offline')}>
        {t('pending.offlineHint')}
      </EmptyState>
    );
  }
  if (answer.problem === undefined) return <Loading what={what} />;
  return (
    <div role="alert">
      <EmptyState
        icon={IconAlertTriangle}
        title={t('pending.failed', { what })}
        action={
          <Group gap="xs" justify="center">
            <Button variant="default" onClick={answer.askAgain}>
              {t('pending.tryAgain')}
            </Button>
            {children}
          </Group>
        }
      >
        {answer.problem}
      </EmptyState>
    </div>
  );
}

export function Loading({ what }: { what: Subject }): ReactNode {
  return (
    <Stack role="status" aria-label={t('pending.loading', { what })} p="lg" gap="lg">
      {['40%', '100%', '100%', '70%'].map((width, index) => (
        <Skeleton key={index} h={18} w={width} />
      ))}
    </Stack>
  );
}
