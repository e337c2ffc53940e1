import { Paper, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { describeCounts, overallProgress } from '#client';
import { sumCounts, type ImportState } from '#protocol';
import { statusColor } from '../../components/status-badge.js';
import { t } from '../../i18n/text.js';
import { ProgressBar } from './progress-bar.js';

export function FileProgress({ state }: { state: ImportState }): ReactNode {
  return (
    <Paper component="section" p="lg" aria-label={t('fileProgress.allSheets')}>
      <ProgressBar
        label={t('fileProgress.label')}
        fraction={overallProgress(state)}
        color={statusColor(state.status)}
      >
        <Title order={2}>{t('fileProgress.allSheets')}</Title>
        <Text c="dimmed" size="sm" className="figures">
          {describeCounts(sumCounts(state.sheets))}
        </Text>
      </ProgressBar>
    </Paper>
  );
}
