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

const RETRIED = t('failedRowActions.retriedHint');
const NOTES = {
  xlsx: t('failedRowActions.xlsxHint'),
  csv: t('failedRowActions.csvHint'),
};

const NOTES_AFTER_RETRY = { xlsx: RETRIED, csv: RETRIED };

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
        notes={state.retriedAs === undefined ? NOTES : NOTES_AFTER_RETRY}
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
