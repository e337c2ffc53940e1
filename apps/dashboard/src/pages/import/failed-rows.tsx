import { Code, Table, Text } from '@mantine/core';
import { useThrottledValue } from '@mantine/hooks';
import { memo, useState, type ReactNode } from 'react';
import { columnTitle, formatCount } from '#client';
import { labelFor } from '#matching';
import {
  cellText,
  isBlankCell,
  type ColumnPlan,
  type FailedRow,
  type ImportState,
} from '#protocol';
import { Pager } from '../../components/pager.js';
import { Pending } from '../../components/pending.js';
import { Section } from '../../components/section.js';
import { useRequest } from '../../hooks/use-request.js';
import { problemText } from '../../i18n/server-text.js';
import { t } from '../../i18n/text.js';
import { FailedRowActions } from './failed-row-actions.js';
import classes from './failed-rows.module.css';

interface FailedRowsProps {
  state: ImportState;
  index: number;
  /** The rows that a retry left out or never reached, which are listed too. */
  untried?: number;
  columns: ColumnPlan[];
}

interface PageStart {
  /** The row number that the page follows. */
  after: number;
  /** How many failed rows come before it. */
  offset: number;
}

const PAGE_ROWS = 25;
const REFRESH_MS = 400;
const LONGEST_VALUE = 80;
const FIRST_PAGE: PageStart = { after: 0, offset: 0 };

export function FailedRows({ state, index, untried = 0, columns }: FailedRowsProps): ReactNode {
  const { name = '', failed = 0 } = state.sheets[index] ?? {};
  const [pages, setPages] = useState<PageStart[]>([]);
  const { after, offset } = pages.at(-1) ?? FIRST_PAGE;
  const count = failed + untried;
  // Failures arrive in row order, so a page that is full never changes again.
  const version = useThrottledValue(Math.min(count, offset + PAGE_ROWS), REFRESH_MS);
  const page = useRequest(
    'failures',
    { id: state.id, sheet: index, after, limit: PAGE_ROWS, remaining: true },
    { version },
  );
  const rows = page.result?.rows ?? [];
  const next = { after: rows.at(-1)?.number ?? after, offset: offset + rows.length };

  return (
    <Section
      title={
        state.sheets.length > 1
          ? t('failedRows.failedRowsOf', { name })
          : t('failedRows.failedRows')
      }
      note={describeRest(state, untried)}
      actions={<FailedRowActions state={state} index={index} />}
    >
      {page.result ? (
        <Table className={classes.problems}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th w={100}>{t('failedRows.row')}</Table.Th>
              <Table.Th w={170}>{t('failedRows.column')}</Table.Th>
              <Table.Th w="28%">{t('failedRows.value')}</Table.Th>
              <Table.Th>{t('failedRows.problem')}</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.map((row) => (
              <ProblemLines key={row.number} row={row} columns={columns} />
            ))}
          </Table.Tbody>
        </Table>
      ) : (
        <Pending what="failures" answer={page} />
      )}
      {rows.length > 0 && (
        <Pager
          offset={offset}
          count={rows.length}
          total={count}
          hasMore={count > offset + PAGE_ROWS}
          onPrevious={() => setPages(pages.slice(0, -1))}
          onNext={() => page.isCurrent && setPages([...pages, next])}
        />
      )}
    </Section>
  );
}

/** What the list alone would give a wrong idea of. */
function describeRest(state: ImportState, untried: number): string | undefined {
  if (state.rolledBack && !state.dryRun) return t('failedRows.rolledBackHint');
  if (state.retriedAs !== undefined) return t('failedRows.retriedHint');
  return untried > 0 ? t('failedRows.untried', { untried }) : undefined;
}

interface ProblemLinesProps {
  row: FailedRow;
  columns: ColumnPlan[];
}

const ProblemLines = memo(function ProblemLines({ row, columns }: ProblemLinesProps): ReactNode {
  return row.problems.map(({ column, field, ...problem }, index) => (
    <Table.Tr key={index}>
      <Table.Td className="figures">{formatCount(row.number)}</Table.Td>
      <Table.Td>
        {column === undefined
          ? field && labelFor(field)
          : columnTitle(columns[column]?.header, column)}
      </Table.Td>
      <Table.Td>{column !== undefined && <Value row={row} column={column} />}</Table.Td>
      <Table.Td>{problemText(problem)}</Table.Td>
    </Table.Tr>
  ));
});

function Value({ row, column }: { row: FailedRow; column: number }): ReactNode {
  const text = cellText(row.cells[column]);
  if (isBlankCell(text)) {
    return (
      <Text span size="sm" c="dimmed" fs="italic">
        {t('common.blank')}
      </Text>
    );
  }
  return (
    <Code style={{ overflowWrap: 'anywhere' }}>
      {text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text}
    </Code>
  );
}
