import { Button, Group, Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatCount } from '#client';
import type { Counts } from '#protocol';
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
    return <Working task="Checking every row" fraction={local} />;
  switch (server.status) {
    case 'running':
      return <Working task="Checking against the database" fraction={server.progress} />;
    case 'done':
      return <Remark>{[describeForecast(server.counts), ...server.blindSpots].join(' ')}</Remark>;
    case 'needless':
      return (
        <Remark>
          Every row has been checked. Keys are checked as the rows go into the new table.
        </Remark>
      );
    default:
      return (
        <Group gap="xs">
          <Remark>
            {server.status === 'failed'
              ? `The rows could not be checked against the database. ${server.problem}`
              : 'Your edits have not been checked against the database yet.'}
          </Remark>
          <Button size="compact-xs" variant="light" onClick={onCheck}>
            Check again
          </Button>
        </Group>
      );
  }
}

function describeForecast(counts: Counts): string {
  const verbs = {
    created: 'added',
    updated: 'updated',
    unchanged: 'unchanged',
    skipped: 'skipped',
  };
  const parts = Object.entries(verbs).flatMap(([outcome, verb]) => {
    const count = counts[outcome as keyof typeof verbs];
    return count > 0 ? `${formatCount(count)} would be ${verb}` : [];
  });
  return `Checked against the database${parts.length > 0 ? `: ${parts.join(', ')}` : ''}.`;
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
