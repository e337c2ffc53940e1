import { Anchor, Badge, Group, Progress, Table, Text } from '@mantine/core';
import { memo, type ReactNode } from 'react';
import { Link } from 'wouter';
import { formatCount, overallProgress } from '#client';
import { importerLabelOf, isBusy, sumCounts, type ImportState } from '#protocol';
import { formatTime } from '../../components/format-time.js';
import { listOnce } from '../../components/list-once.js';
import { MODE_NAMES } from '../../components/modes.js';
import { StatusBadge } from '../../components/status-badge.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';

export function ImportTable({ imports }: { imports: ImportState[] }): ReactNode {
  const unseen = useStore(useRowgate().tracker.unseen).map(({ id }) => id);
  const listed = imports.filter(({ review }) => !review);
  return (
    <Table aria-label={t('importTable.imports')}>
      <Table.Thead>
        <Table.Tr>
          <Table.Th>{t('importTable.file')}</Table.Th>
          <Table.Th visibleFrom="sm">{t('importTable.into')}</Table.Th>
          <Table.Th w={{ base: 130, sm: 200 }}>{t('importTable.status')}</Table.Th>
          <Table.Th ta="right" visibleFrom="sm">
            {t('importTable.rows')}
          </Table.Th>
          <Table.Th ta="right" visibleFrom="sm">
            {t('importTable.started')}
          </Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {listed.map((state) => (
          <ImportLine key={state.id} state={state} isUnseen={unseen.includes(state.id)} />
        ))}
      </Table.Tbody>
    </Table>
  );
}

interface ImportLineProps {
  state: ImportState;
  isUnseen: boolean;
}

const ImportLine = memo(function ImportLine({ state, isUnseen }: ImportLineProps): ReactNode {
  const { read, failed } = sumCounts(state.sheets);
  const importers = listOnce(state.sheets.map(importerLabelOf));
  const failures = failed > 0 && t('importTable.failed', { failed });
  return (
    <Table.Tr>
      <Table.Td className="breakable">
        <Group gap="2px 8px">
          <Anchor component={Link} href={`/imports/${state.id}`} size="sm" fw={600}>
            {state.file.name}
          </Anchor>
          {isUnseen && (
            <Badge variant="filled" size="sm">
              {t('importTable.new')}
            </Badge>
          )}
        </Group>
        <Note>
          {state.dryRun ? t('importTable.dryRun') : state.retryOf && t('importTable.isRetry')}
        </Note>
        <Note hiddenFrom="sm">{t('importTable.summary', { read, importers })}</Note>
        <Note hiddenFrom="sm">
          {[formatTime(state.startedAt), state.startedBy].filter(Boolean).join(' · ')}
        </Note>
      </Table.Td>
      <Table.Td visibleFrom="sm" className="breakable">
        {importers}
        <Note>{listOnce(state.sheets.map(({ mode }) => MODE_NAMES[mode]))}</Note>
      </Table.Td>
      <Table.Td>
        <Group gap="xs">
          <StatusBadge status={state.status} />
          {isBusy(state.status) && (
            <Progress
              w={70}
              value={overallProgress(state) * 100}
              aria-label={t('importTable.progress')}
            />
          )}
        </Group>
        <Note>
          {state.cancelledBy && t('importTable.cancelledBy', { cancelledBy: state.cancelledBy })}
        </Note>
        <Note>{state.undoneBy && t('importTable.undoneBy', { undoneBy: state.undoneBy })}</Note>
        <Note color="red" hiddenFrom="sm">
          {failures}
        </Note>
      </Table.Td>
      <Table.Td ta="right" className="figures" visibleFrom="sm">
        {formatCount(read)}
        <Note color="red">{failures}</Note>
      </Table.Td>
      <Table.Td ta="right" visibleFrom="sm">
        <span style={{ whiteSpace: 'nowrap' }}>{formatTime(state.startedAt)}</span>
        <Note>{state.startedBy && t('importTable.startedBy', { startedBy: state.startedBy })}</Note>
      </Table.Td>
    </Table.Tr>
  );
});

interface NoteProps {
  color?: string;
  hiddenFrom?: string;
  children: ReactNode;
}

function Note({ color = 'dimmed', hiddenFrom, children }: NoteProps): ReactNode {
  if (!children) return null;
  return (
    <Text size="xs" mt={2} c={color} hiddenFrom={hiddenFrom}>
      {children}
    </Text>
  );
}
