import { Alert } from '@mantine/core';
import { IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useStore } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import type { Draft } from '../../state/draft.js';

export function ImporterChangeNotice({ draft }: { draft: Draft }): ReactNode {
  if (useStore(draft.state).importerChanges === 0) return null;
  return (
    <Alert color="yellow" icon={<IconInfoCircle />} title={t('importerChange.title')}>
      {t('importerChange.hint')}
    </Alert>
  );
}
