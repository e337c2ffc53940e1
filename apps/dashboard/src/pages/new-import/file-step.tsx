import { Anchor, Button, Group, Paper, Stack, Text, ThemeIcon, Title } from '@mantine/core';
import { Dropzone } from '@mantine/dropzone';
import { useWindowEvent } from '@mantine/hooks';
import { IconFileSpreadsheet, IconLock } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { FileOptions } from '#protocol';
import { PageHeader } from '../../components/page-header.js';
import { ProblemAlert } from '../../components/problem-alert.js';
import { Steps } from '../../components/steps.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
import { rich, t } from '../../i18n/text.js';
import type { Draft } from '../../state/draft.js';
import { ImportTable } from '../history/import-table.js';
import { fileOfCells } from './pasted-cells.js';
import { SampleOffer } from './sample-offer.js';
import { useOpenFile } from './use-open-file.js';

interface FileStepProps {
  hasSamples: boolean;
  onOpened: (draft: Draft) => void;
  /** Stands in for all that follows the drop zone. */
  children?: ReactNode;
}

const RECENT_IMPORTS = 5;

export function FileStep({ hasSamples, onOpened, children }: FileStepProps): ReactNode {
  const [rejection, setRejection] = useState<string>();
  const open = useOpenFile(onOpened);

  function take([file, another]: File[], options?: FileOptions): void {
    const isOneTooMany = another !== undefined || open.isBusy;
    setRejection(isOneTooMany ? t('fileStep.dropOneFile') : undefined);
    if (file && !isOneTooMany) open.run(file, options);
  }
  useWindowEvent('paste', ({ clipboardData }) => {
    if (!clipboardData) return;
    // Cells come first, since a spreadsheet program adds a picture of them.
    const cells = fileOfCells(clipboardData);
    if (cells) take([cells.file], cells.options);
    else if (clipboardData.files.length > 0) take([...clipboardData.files]);
    else setRejection(t('fileStep.nothingToPaste'));
  });

  return (
    <Stack gap="lg">
      <Steps current="file" />
      <PageHeader title={t('fileStep.title')} subtitle={t('fileStep.subtitle')} />
      <ProblemAlert problem={rejection} />
      <ProblemAlert title={t('fileStep.unreadable')} problem={open.problem} />
      <Dropzone
        radius="lg"
        loading={open.isBusy}
        inputProps={{ 'aria-label': t('fileStep.fileToImport'), multiple: false }}
        onDrop={(files) => take(files)}
      >
        <Stack align="center" gap={6} py={{ base: 32, sm: 56 }} ta="center">
          <ThemeIcon size={60} radius="xl" variant="light" mb="xs">
            <IconFileSpreadsheet size={30} stroke={1.6} />
          </ThemeIcon>
          <Text fz="lg" fw={600}>
            {t('fileStep.dropFileHere')}
          </Text>
          <Text c="dimmed">{t('fileStep.formats')}</Text>
          <Text c="dimmed" size="sm" mt="md">
            <IconLock size={14} aria-hidden style={{ verticalAlign: -2 }} /> {t('fileStep.privacy')}
          </Text>
        </Stack>
      </Dropzone>
      {children ?? (
        <>
          <Text size="sm" c="dimmed" ta="center">
            {rich('fileStep.template', {
              link: (text) => (
                <Anchor component={Link} href="/importers" inherit underline="always">
                  {text}
                </Anchor>
              ),
            })}
          </Text>
          {hasSamples && <SampleOffer />}
          <RecentImports />
        </>
      )}
    </Stack>
  );
}

function RecentImports(): ReactNode {
  const known = useStore(useRowgate().imports);
  const recent = [...known.values()]
    .sort((a, b) => b.startedAt - a.startedAt)
    .slice(0, RECENT_IMPORTS);
  if (recent.length === 0) return null;
  return (
    <Paper>
      <Group justify="space-between" px="md" pt="md">
        <Title order={2}>{t('fileStep.recentImports')}</Title>
        <Button component={Link} href="/imports" variant="subtle" size="compact-sm">
          {t('fileStep.seeAll')}
        </Button>
      </Group>
      <ImportTable imports={recent} />
    </Paper>
  );
}
