import { Code, Paper, Table, Text, Title } from '@mantine/core';
import { useThrottledValue } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import { describeUndo } from '#client';
import type { ImportState, UndoState } from '#protocol';
import { Pager } from '../../components/pager.js';
import { useRequest } from '../../hooks/use-request.js';
import { problemText } from '../../i18n/server-text.js';
import { t } from '../../i18n/text.js';
import { ProgressBar } from './progress-bar.js';

const PAGE_ROWS = 25;
const REFRESH_MS = 400;

export function UndoPanel({ state, undo }: { state: ImportState; undo: UndoState }): ReactNode {
  const [chosenPage, setPage] = useState(1);
  const pages = Math.ceil(undo.leftAlone / PAGE_ROWS);
  const page = Math.max(1, Math.min(chosenPage, pages));
  const request = { id: state.id, offset: (page - 1) * PAGE_ROWS, limit: PAGE_ROWS };
  const { result } = useRequest('leftAlone', pages > 0 ? request : undefined, {
    version: useThrottledValue(`${undo.leftAlone} ${state.status}`, REFRESH_MS),
  });

  return (
    <Paper component="section" p="lg" aria-label={t('undoPanel.undo')}>
      <ProgressBar
        label={t('undoPanel.progressLabel')}
        fraction={undo.total === 0 ? 1 : undo.done / undo.total}
        color="grape"
      >
        <Title order={2}>{t('undoPanel.undo')}</Title>
        <Text c="dimmed" size="sm" className="figures">
          {describeUndo(undo)}
        </Text>
      </ProgressBar>
      {pages > 0 && (
        <Table mt="sm" className="breakable">
          <Table.Thead>
            <Table.Tr>
              <Table.Th miw={90}>{t('undoPanel.table')}</Table.Th>
              <Table.Th>{t('undoPanel.rowLeftAlone')}</Table.Th>
              <Table.Th>{t('undoPanel.reason')}</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {result?.rows.map(({ table, key, label, ...problem }, index) => (
              <Table.Tr key={index}>
                <Table.Td>{table}</Table.Td>
                <Table.Td>
                  <Code>{label ?? key}</Code>
                  {label !== undefined && (
                    <Text size="xs" c="dimmed" px={5}>
                      {key}
                    </Text>
                  )}
                </Table.Td>
                <Table.Td>{problemText(problem)}</Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
      <Pager
        offset={request.offset}
        count={Math.min(PAGE_ROWS, undo.leftAlone - request.offset)}
        total={undo.leftAlone}
        onPrevious={() => setPage(page - 1)}
        onNext={() => setPage(page + 1)}
      />
    </Paper>
  );
}
