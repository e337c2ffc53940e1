import { Alert, Button, Group, Text } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { formatRows } from '#client';
import { hasEnded, sumCounts, type ImportState } from '#protocol';
import { formatTime } from '../../components/format-time.js';
import { useAction } from '../../hooks/use-action.js';
import { useRequest } from '../../hooks/use-request.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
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
  const who = startedBy === undefined ? '' : ` by ${startedBy}`;
  const where = [...new Set(sheets.map(({ importer }) => importer))].join(', ');
  return (
    <Alert color="yellow" icon={<IconHistory />} title={titleFor(earlier)}>
      <Group justify="space-between" gap="xs">
        <Text size="sm" flex="1 1 320px">
          {resume.problem ??
            `An import started${who} on ${formatTime(startedAt)} has written ${formatRows(created + updated)} to ${where}. Importing the file again may add them a second time.`}
        </Text>
        <Group gap="xs">
          <Button component={Link} href={`/imports/${id}`} variant="default" size="xs">
            See that import
          </Button>
          {status === 'interrupted' && (
            <Button size="xs" loading={resume.isBusy} onClick={() => resume.run(id)}>
              Resume it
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
  if (status === 'interrupted') return 'An import of this file stopped part of the way';
  return hasEnded(status)
    ? 'This file has been imported before'
    : 'This file is being imported now';
}
