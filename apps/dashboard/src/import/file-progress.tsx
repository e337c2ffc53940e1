import { Group, Paper, Progress, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { describeCounts, overallProgress } from '#client';
import { sumCounts, type ImportState } from '#protocol';
import { statusColor } from '../parts/status-badge.js';

export function FileProgress({ state }: { state: ImportState }): ReactNode {
  const percent = Math.floor(overallProgress(state) * 100);
  return (
    <Paper component="section" p="lg" aria-label="All sheets">
      <Group justify="space-between" mb="sm">
        <Title order={2}>All sheets</Title>
        <Text c="dimmed" size="sm" mr="auto" className="figures">
          {describeCounts(sumCounts(state.sheets))}
        </Text>
        <Text fw={600} className="figures">
          {percent}%
        </Text>
      </Group>
      <Progress
        value={percent}
        size="lg"
        radius="xl"
        color={statusColor(state.status)}
        aria-label="Progress of the file"
      />
    </Paper>
  );
}
