import { Box, Button, Code, SimpleGrid } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatBytes, formatDuration, settingsOf } from '#client';
import { hasEnded, type ImportDetails, type ImportState } from '#protocol';
import { Facts } from '../../components/facts.js';
import { formatTime } from '../../components/format-time.js';
import { listOnce } from '../../components/list-once.js';
import { MODE_TEXTS } from '../../components/modes.js';
import { saveFile, withoutExtension } from '../../components/save-file.js';
import { Section } from '../../components/section.js';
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
        title="Summary"
        actions={
          <Button
            variant="default"
            size="xs"
            leftSection={<IconDownload size={16} />}
            title="A file for rowgate import --settings"
            onClick={saveSettings}
          >
            Save the settings
          </Button>
        }
      >
        <Box p="md" pt={6}>
          <Facts
            facts={{
              File: file.name,
              Size: formatBytes(file.size),
              Into: listOnce(sheets.map(({ importer }) => importer)),
              Mode: listOnce(sheets.map(({ mode }) => MODE_TEXTS[mode].label)),
              Run: describeRun(state),
              Started: formatTime(state.startedAt),
              Took: hasEnded(state.status) && lastMs !== undefined && formatDuration(lastMs / 1000),
              'Started by': state.startedBy,
              'Cancelled by': state.cancelledBy,
              'Undone by': state.undoneBy,
              Expires: expiresAt !== undefined && `${formatTime(expiresAt)} (undo and failed rows)`,
              ID: <Code>{state.id}</Code>,
            }}
          />
        </Box>
      </Section>
      <ThroughputChart timeline={timeline} hasEnded={hasEnded(state.status)} />
    </SimpleGrid>
  );
}

function describeRun({ dryRun, atomic, background }: ImportState): string {
  if (dryRun) return 'As a dry run';
  if (atomic) return 'All or nothing';
  return background ? 'In the background' : 'Live';
}
