import { Alert, Button, Group, Text } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { hasEnded, importerLabelOf, sumCounts, type ImportState } from '#protocol';
import { formatTime } from '../../components/format-time.js';
import { listOnce } from '../../components/list-once.js';
import { useAction } from '../../hooks/use-action.js';
import { useRequest } from '../../hooks/use-request.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import type { Draft } from '../../state/draft.js';
import { isRelevant } from '../../state/embedding.js';

const IMPORTS_LOOKED_AT = 50;

/** Warns if this very file has gone in before, or is on its way. */
export function EarlierImports({ draft }: { draft: Draft }): ReactNode {
  const rowgate = useRowgate();
  const [, navigate] = useLocation();
  const { fingerprint } = useStore(draft.state);
  const { result } = useRequest(
    'list',
    fingerprint === undefined ? undefined : { fingerprint, offset: 0, limit: IMPORTS_LOOKED_AT },
  );
  const resume = useAction(async (id: string) => {
    await rowgate.send(id, draft.file);
    navigate(`/imports/${id}`);
    rowgate.setDraft(undefined);
  });
  const earlier = result?.imports.find(
    (each) => hasLeftRows(each) && isRelevant(each, rowgate.embedding),
  );
  if (!earlier) return null;

  const { id, status, sheets, startedAt, startedBy } = earlier;
  const { created, updated } = sumCounts(sheets);
  const facts = {
    time: formatTime(startedAt),
    written: created + updated,
    tables: listOnce(sheets.map(importerLabelOf)),
  };
  const warning =
    startedBy === undefined
      ? t('earlierImports.warning', facts)
      : t('earlierImports.warningWithName', { ...facts, startedBy });
  return (
    <Alert color="yellow" icon={<IconHistory />} title={titleFor(earlier)}>
      <Group justify="space-between" gap="xs">
        <Text size="sm" flex="1 1 320px">
          {resume.problem ?? warning}
        </Text>
        <Group gap="xs">
          <Button component={Link} href={`/imports/${id}`} variant="default" size="xs">
            {t('earlierImports.seeThatImport')}
          </Button>
          {status === 'interrupted' && (
            <Button size="xs" loading={resume.isBusy} onClick={() => resume.run(id)}>
              {t('earlierImports.resumeIt')}
            </Button>
          )}
        </Group>
      </Group>
    </Alert>
  );
}

function hasLeftRows({ dryRun, status, sheets }: ImportState): boolean {
  if (dryRun || status === 'undone') return false;
  const { created, updated } = sumCounts(sheets);
  return !hasEnded(status) || created + updated > 0;
}

function titleFor({ status }: ImportState): string {
  if (status === 'interrupted') return t('earlierImports.interrupted');
  return hasEnded(status) ? t('earlierImports.completed') : t('earlierImports.running');
}
