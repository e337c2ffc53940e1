import { Button, Pagination, Paper, Skeleton, Stack, Text } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { PageHeader } from '../parts/page-header.js';
import { ProblemAlert } from '../parts/problem-alert.js';
import { useRequest } from '../state/use-request.js';
import { useRowgate, useStore } from '../state/use-rowgate.js';
import { useTicks } from '../state/use-ticks.js';
import { ImportTable } from './import-table.js';

const PAGE_SIZE = 20;
/** Imports that other servers run on the same database send this one no events. */
const POLL_MS = 5000;

export function HistoryPage(): ReactNode {
  const rowgate = useRowgate();
  const known = useStore(rowgate.imports);
  const [page, setPage] = useState(1);
  const request = { offset: (page - 1) * PAGE_SIZE, limit: PAGE_SIZE };
  const { result, problem } = useRequest('list', request, `${known.size}:${useTicks(POLL_MS)}`);

  useEffect(() => {
    if (result) rowgate.remember(...result.imports);
  }, [rowgate, result]);

  return (
    <Stack gap="lg">
      <PageHeader title="History" subtitle="Every import into this database, newest first." />
      <ProblemAlert problem={problem} />
      {!result && !problem && <Skeleton h={240} radius="lg" />}
      {result?.total === 0 && (
        <Paper p={48} ta="center">
          <Text mb="md">Nothing has been imported yet.</Text>
          <Button component={Link} href="/">
            Import a file
          </Button>
        </Paper>
      )}
      {result && result.total > 0 && (
        <Paper>
          <ImportTable imports={result.imports.map((state) => known.get(state.id) ?? state)} />
        </Paper>
      )}
      <Pagination
        hideWithOnePage
        total={Math.ceil((result?.total ?? 0) / PAGE_SIZE)}
        value={page}
        onChange={setPage}
      />
    </Stack>
  );
}
