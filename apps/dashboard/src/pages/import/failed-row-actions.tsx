import { Button, Group } from '@mantine/core';
import { IconPencil } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { hasEnded, whyNoRetry, type ImportState } from '#protocol';
import { DownloadMenu } from '../../components/download-menu.js';
import { saveFile, withoutExtension } from '../../components/save-file.js';
import { useRowgate } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import type { DownloadFormat } from '../../worker/downloads.js';

export function FailedRowActions({
  state,
  index,
}: {
  state: ImportState;
  index: number;
}): ReactNode {
  const { worker } = useRowgate();
  const { id, file, sheets } = state;

  async function download(format: DownloadFormat): Promise<void> {
    const sheetName = sheets.length > 1 ? sheets[index]?.name : '';
    const stem = `${withoutExtension(file.name)} ${sheetName ?? ''}`;
    saveFile(await worker.failedRows(id, index, format), stem, `-failed-rows.${format}`);
  }

  // Until then a file would hold only some of them.
  if (!hasEnded(state.status) && state.status !== 'interrupted') return null;
  return (
    <Group gap="xs">
      <DownloadMenu
        label={t('failedRowActions.download')}
        size="xs"
        notes={notesFor(state)}
        download={download}
      />
      {whyNoRetry(state) === undefined && (
        <Button
          component={Link}
          href={`/imports/${id}/fix`}
          size="xs"
          leftSection={<IconPencil size={16} />}
        >
          {t('failedRowActions.fixAndRetry')}
        </Button>
      )}
    </Group>
  );
}

function notesFor(state: ImportState): Record<DownloadFormat, string> {
  const caveat = caveatFor(state);
  return {
    xlsx: caveat ?? t('failedRowActions.xlsxHint'),
    csv: caveat ?? t('failedRowActions.csvHint'),
  };
}

function caveatFor({ retriedAs, dryRun, atomic, status }: ImportState): string | undefined {
  if (retriedAs !== undefined) return t('failedRowActions.retriedHint');
  const lacksGoodRows = dryRun || status === 'undone' || (atomic && status !== 'completed');
  return lacksGoodRows ? t('failedRowActions.withoutGoodRows') : undefined;
}
