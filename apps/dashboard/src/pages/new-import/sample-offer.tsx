import { Button, Group, Paper, Stack, Text } from '@mantine/core';
import { IconPlayerPlay } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { createImportId } from '#client';
import { NO_SAVED_MAPPING } from '#protocol';
import { ProblemAlert } from '../../components/problem-alert.js';
import { useAction } from '../../hooks/use-action.js';
import { useRowgate } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import {
  SAMPLE_CONVENTIONS,
  SAMPLE_HEADER,
  SAMPLE_IMPORTER,
  SAMPLE_READING,
  SAMPLE_SIZE,
} from '../../model/sample.js';

export function SampleOffer(): ReactNode {
  const rowgate = useRowgate();
  const [, navigate] = useLocation();
  const start = useAction(async () => {
    const [importer] = await rowgate.request('importers', { name: SAMPLE_IMPORTER });
    const file = await rowgate.worker.createSample();
    const matched = await rowgate.worker.proposeColumns(
      { header: SAMPLE_HEADER, rows: [], reading: SAMPLE_READING },
      importer ? { kind: 'importer', importer, saved: NO_SAVED_MAPPING } : { kind: 'none' },
      'dashboard',
    );
    const columns = matched.map(({ header, field }) => ({
      header,
      field,
      conventions: SAMPLE_CONVENTIONS,
    }));
    const id = createImportId();
    await rowgate.send(id, file, {
      sheets: [{ name: file.name, importer: SAMPLE_IMPORTER, columns, reading: SAMPLE_READING }],
    });
    navigate(`/imports/${id}`);
  });

  return (
    <Paper p="md">
      <Stack>
        <Group justify="space-between">
          <div>
            <Text fw={600}>{t('sampleOffer.title')}</Text>
            <Text c="dimmed" size="sm">
              {t('sampleOffer.description', { count: SAMPLE_SIZE })}
            </Text>
          </div>
          <Button
            leftSection={<IconPlayerPlay size={16} />}
            loading={start.isBusy}
            onClick={() => start.run()}
          >
            {t('sampleOffer.importASample')}
          </Button>
        </Group>
        <ProblemAlert problem={start.problem} />
      </Stack>
    </Paper>
  );
}
