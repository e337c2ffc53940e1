import { Badge, Button, Code, Group, Paper, Table, Text, Title } from '@mantine/core';
import { useThrottledValue } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import { columnTitle, formatCount } from '#client';
import { labelFor } from '#matching';
import {
  cellText,
  isBlankCell,
  type ColumnPlan,
  type FailedRow,
  type ImportState,
} from '#protocol';
import { ProblemAlert } from '../parts/problem-alert.js';
import { useRequest } from '../state/use-request.js';

interface FailedRowsProps {
  state: ImportState;
  index: number;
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

export function FailedRows({ state, index, columns }: FailedRowsProps): ReactNode {
  const { name = '', failed = 0 } = state.sheets[index] ?? {};
  const [pages, setPages] = useState<PageStart[]>([]);
  const { after, offset } = pages.at(-1) ?? FIRST_PAGE;
  // Failures arrive in row order, so a page that is full never changes again.
  const version = useThrottledValue(Math.min(failed, offset + PAGE_ROWS), REFRESH_MS);
  const page = useRequest(
    'failures',
    { id: state.id, sheet: index, after, limit: PAGE_ROWS },
    version,
  );
  const rows = page.result?.rows ?? [];
  const next = { after: rows.at(-1)?.number ?? after, offset: offset + rows.length };

  return (
    <Paper component="section" aria-label={`Failed rows of ${name}`}>
      <Group px="md" pt="md" gap="xs">
        <Title order={2}>
          {state.sheets.length > 1 ? `Failed rows of ${name}` : 'Failed rows'}
        </Title>
        <Badge color="red">{formatCount(failed)}</Badge>
      </Group>
      <ProblemAlert problem={page.problem} />
      <Table.ScrollContainer minWidth={620} type="native" tabIndex={0}>
        <Table>
          <Table.Thead>
            <Table.Tr>
              <Table.Th w={100}>Row</Table.Th>
              <Table.Th w={170}>Column</Table.Th>
              <Table.Th w="28%">Value</Table.Th>
              <Table.Th>Problem</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.map((row) => (
              <ProblemLines key={row.number} row={row} columns={columns} />
            ))}
          </Table.Tbody>
        </Table>
      </Table.ScrollContainer>
      {(offset > 0 || failed > next.offset) && rows.length > 0 && (
        <Group justify="flex-end" gap="xs" p="md">
          <Text size="sm" c="dimmed" mr="auto" className="figures">
            {formatCount(offset + 1)} to {formatCount(next.offset)} of {formatCount(failed)}
          </Text>
          <Button
            variant="default"
            size="xs"
            disabled={offset === 0}
            onClick={() => setPages(pages.slice(0, -1))}
          >
            Previous
          </Button>
          <Button
            variant="default"
            size="xs"
            disabled={!page.isCurrent || next.offset >= failed}
            onClick={() => setPages([...pages, next])}
          >
            Next
          </Button>
        </Group>
      )}
    </Paper>
  );
}

function ProblemLines({ row, columns }: { row: FailedRow; columns: ColumnPlan[] }): ReactNode {
  return row.problems.map(({ column, field, message }, index) => (
    <Table.Tr key={index}>
      <Table.Td className="figures">{formatCount(row.number)}</Table.Td>
      <Table.Td>
        {column === undefined
          ? field && labelFor(field)
          : columnTitle(columns[column]?.header, column)}
      </Table.Td>
      <Table.Td>{column !== undefined && <Value row={row} column={column} />}</Table.Td>
      <Table.Td>{message}</Table.Td>
    </Table.Tr>
  ));
}

function Value({ row, column }: { row: FailedRow; column: number }): ReactNode {
  const text = cellText(row.cells[column]);
  if (isBlankCell(text)) {
    return (
      <Text span size="sm" c="dimmed" fs="italic">
        blank
      </Text>
    );
  }
  return (
    <Code style={{ overflowWrap: 'anywhere' }}>
      {text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text}
    </Code>
  );
}
