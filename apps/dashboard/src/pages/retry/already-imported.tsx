import { Alert } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { ImportState } from '#protocol';
import { useRequest } from '../../hooks/use-request.js';
import { t } from '../../i18n/text.js';

const IMPORTS_SEARCHED = 100;

/** A failed-rows file doesn't say which import it came from, so this can only warn. */
export function AlreadyImported({ state }: { state: ImportState }): ReactNode {
  const { result } = useRequest('list', { offset: 0, limit: IMPORTS_SEARCHED });
  const later = result?.imports.find((other) => mayHaveStoredFailedRows(other, state));
  if (!later) return null;
  return (
    <Alert color="yellow" py="xs" icon={<IconAlertTriangle />}>
      {t('retryPage.alreadyImported', { file: later.file.name })}
    </Alert>
  );
}

function mayHaveStoredFailedRows(other: ImportState, failed: ImportState): boolean {
  if (other.startedAt <= failed.startedAt || other.dryRun || other.retryOf) return false;
  if (other.status === 'undone' || other.rolledBack) return false;
  const importers = new Set(failed.sheets.map(({ importer }) => importer));
  return other.sheets.some(
    ({ fromFailedRows, importer, created }) =>
      fromFailedRows && created > 0 && importers.has(importer),
  );
}
