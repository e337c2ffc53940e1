import { Button, Group, Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { list } from '#messages';
import type { Counts } from '#protocol';
import { t } from '../i18n/text.js';
import type { ReviewSummary } from '../model/review-types.js';

interface CheckStatusProps {
  summary: ReviewSummary;
  onCheck: () => void;
}

/** How far the rows have been checked, in the browser and then against the database. */
export function CheckStatus({ summary: { sheets, server }, onCheck }: CheckStatusProps): ReactNode {
  const local =
    sheets.reduce((sum, { progress }) => sum + progress, 0) / Math.max(1, sheets.length);
  if (local < 1 || server.status === 'waiting')
    return <Working task={t('checkStatus.checkingEveryRow')} fraction={local} />;
  switch (server.status) {
    case 'running':
      return <Working task={t('checkStatus.checkingAgainstDatabase')} fraction={server.progress} />;
    case 'done':
      return <Remark>{[describeForecast(server.counts), ...server.blindSpots].join(' ')}</Remark>;
    case 'needless':
      return <Remark>{t('checkStatus.checkedForNewTable')}</Remark>;
    default:
      return (
        <Group gap="xs">
          <Remark>
            {server.status === 'failed'
              ? t('checkStatus.failed', { problem: server.problem })
              : t('checkStatus.stale')}
          </Remark>
          <Button size="compact-xs" variant="light" onClick={onCheck}>
            {t('checkStatus.checkAgain')}
          </Button>
        </Group>
      );
  }
}

function describeForecast(counts: Counts): string {
  const { created, updated, unchanged, skipped } = counts;
  const parts = [
    created > 0 && t('checkStatus.added', { created }),
    updated > 0 && t('checkStatus.updated', { updated }),
    unchanged > 0 && t('checkStatus.unchanged', { unchanged }),
    skipped > 0 && t('checkStatus.skipped', { skipped }),
  ].filter((part) => part !== false);
  if (parts.length === 0) return t('checkStatus.checked');
  return t('checkStatus.forecast', { outcomes: list(parts) });
}

function Remark({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text size="xs" c="dimmed" className="breakable">
      {children}
    </Text>
  );
}

function Working({ task, fraction }: { task: string; fraction: number }): ReactNode {
  return (
    <Group gap="xs">
      <Remark>{task}…</Remark>
      <Progress w={120} size="sm" value={fraction * 100} aria-label={task} />
    </Group>
  );
}
