import { Paper, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { describeCounts, overallProgress } from '#client';
import { sumCounts, type ImportState } from '#protocol';
import { statusColor } from '../../components/status-badge.js';
import { ProgressBar } from './progress-bar.js';

export function FileProgress({ state }: { state: ImportState }): ReactNode {
  return (
    <Paper component="section" p="lg" aria-label="All sheets">
      <ProgressBar
        label="Progress of the file"
        fraction={overallProgress(state)}
        color={statusColor(state.status)}
      >
        <Title order={2}>All sheets</Title>
        <Text c="dimmed" size="sm" className="figures">
          {describeCounts(sumCounts(state.sheets))}
        </Text>
      </ProgressBar>
    </Paper>
  );
}
