import { Anchor, Badge, Group, Progress, Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { formatCount, overallProgress } from '#client';
import { isBusy, sumCounts, type ImportState } from '#protocol';
import { formatTime } from '../parts/format-time.js';
import { StatusBadge } from '../parts/status-badge.js';

export function ImportTable({ imports }: { imports: ImportState[] }): ReactNode {
  return (
    <Table>
      <Table.Thead>
        <Table.Tr>
          <Table.Th>File</Table.Th>
          <Table.Th visibleFrom="sm">Into</Table.Th>
          <Table.Th>Status</Table.Th>
          <Table.Th ta="right" visibleFrom="xs">
            Rows
          </Table.Th>
          <Table.Th ta="right" visibleFrom="xs">
            Failed
          </Table.Th>
          <Table.Th ta="right" visibleFrom="sm">
            Started
          </Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {imports.map((state) => (
          <ImportLine key={state.id} state={state} />
        ))}
      </Table.Tbody>
    </Table>
  );
}

function ImportLine({ state }: { state: ImportState }): ReactNode {
  const { read, failed } = sumCounts(state.sheets);
  return (
    <Table.Tr>
      <Table.Td>
        <Anchor
          component={Link}
          href={`/imports/${state.id}`}
          size="sm"
          fw={600}
          style={{ overflowWrap: 'anywhere' }}
        >
          {state.file.name}
        </Anchor>
      </Table.Td>
      <Table.Td visibleFrom="sm">{state.sheets.map((sheet) => sheet.importer).join(', ')}</Table.Td>
      <Table.Td>
        <Group gap="xs" wrap="nowrap">
          <StatusBadge status={state.status} />
          {state.dryRun && (
            <Badge variant="outline" miw="max-content">
              Dry run
            </Badge>
          )}
          {isBusy(state.status) && (
            <Progress w={70} value={overallProgress(state) * 100} aria-label="Progress" />
          )}
        </Group>
      </Table.Td>
      <Table.Td ta="right" className="figures" visibleFrom="xs">
        {formatCount(read)}
      </Table.Td>
      <Table.Td ta="right" className="figures" c={failed > 0 ? 'red' : 'dimmed'} visibleFrom="xs">
        {formatCount(failed)}
      </Table.Td>
      <Table.Td ta="right" visibleFrom="sm">
        <Text size="sm" c="dimmed">
          {formatTime(state.startedAt)}
        </Text>
      </Table.Td>
    </Table.Tr>
  );
}
