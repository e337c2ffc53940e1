import { Box, Button, Code, SimpleGrid } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatBytes, formatDuration, settingsOf } from '#client';
import { hasEnded, importerLabelOf, type ImportDetails, type ImportState } from '#protocol';
import { Facts } from '../../components/facts.js';
import { formatTime } from '../../components/format-time.js';
import { listOnce } from '../../components/list-once.js';
import { MODE_TEXTS } from '../../components/modes.js';
import { saveFile, withoutExtension } from '../../components/save-file.js';
import { Section } from '../../components/section.js';
import { t } from '../../i18n/text.js';
import { ThroughputChart } from './throughput-chart.js';

export function ImportFacts({ state, plan, timeline }: ImportDetails): ReactNode {
  const { file, sheets, expiresAt } = state;
  const lastMs = timeline.at(-1)?.[0];

  function saveSettings(): void {
    const text = `${JSON.stringify(settingsOf(plan), undefined, 2)}\n`;
    const content = new Blob([text], { type: 'application/json' });
    saveFile(content, withoutExtension(file.name), '-settings.json');
  }

  return (
    <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="lg">
      <Section
        title={t('importFacts.summary')}
        actions={
          <Button
            variant="default"
            size="xs"
            leftSection={<IconDownload size={16} />}
            title={t('importFacts.settingsHint')}
            onClick={saveSettings}
          >
            {t('importFacts.saveTheSettings')}
          </Button>
        }
      >
        <Box p="md" pt={6}>
          <Facts
            facts={{
              [t('importFacts.file')]: file.name,
              [t('importFacts.size')]: formatBytes(file.size),
              [t('importFacts.into')]: listOnce(sheets.map(importerLabelOf)),
              [t('importFacts.mode')]: listOnce(sheets.map(({ mode }) => MODE_TEXTS[mode].label)),
              [t('importFacts.run')]: describeRun(state),
              [t('importFacts.started')]: formatTime(state.startedAt),
              [t('importFacts.took')]:
                hasEnded(state.status) && lastMs !== undefined && formatDuration(lastMs / 1000),
              [t('importFacts.startedBy')]: state.startedBy,
              [t('importFacts.cancelledBy')]: state.cancelledBy,
              [t('importFacts.undoneBy')]: state.undoneBy,
              [t('importFacts.expires')]:
                expiresAt !== undefined && t('importFacts.expiry', { time: formatTime(expiresAt) }),
              [t('importFacts.id')]: <Code>{state.id}</Code>,
            }}
          />
        </Box>
      </Section>
      <ThroughputChart timeline={timeline} hasEnded={hasEnded(state.status)} />
    </SimpleGrid>
  );
}

function describeRun({ dryRun, atomic, background }: ImportState): string {
  if (dryRun) return t('importFacts.dryRun');
  if (atomic) return t('importFacts.allOrNothing');
  return background ? t('importFacts.inTheBackground') : t('importFacts.live');
}
