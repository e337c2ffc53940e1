import { Button, Skeleton, Stack } from '@mantine/core';
import { IconPlayerStop } from '@tabler/icons-react';
import { useEffect, type ReactNode } from 'react';
import { Link } from 'wouter';
import { formatBytes } from '#client';
import { hasEnded } from '#protocol';
import { formatTime } from '../parts/format-time.js';
import { PageHeader } from '../parts/page-header.js';
import { ProblemAlert } from '../parts/problem-alert.js';
import { StatusBadge } from '../parts/status-badge.js';
import { useAction } from '../state/use-action.js';
import { useRequest } from '../state/use-request.js';
import { useRowgate, useStore } from '../state/use-rowgate.js';
import { useTicks } from '../state/use-ticks.js';
import { FailedRows } from './failed-rows.js';
import { FileProgress } from './file-progress.js';
import { OutcomeNotice } from './outcome-notice.js';
import { SheetProgress } from './sheet-progress.js';

/** An import that another server runs, such as a command's private one, sends this one no events. */
const POLL_MS = 2000;

export function ImportPage({ id }: { id: string }): ReactNode {
  const rowgate = useRowgate();
  const state = useStore(rowgate.imports).get(id);
  const isOpen = state !== undefined && !hasEnded(state.status);
  const { result: details, problem } = useRequest('status', { id }, useTicks(POLL_MS, isOpen));
  const cancel = useAction(async () => rowgate.remember(await rowgate.request('cancel', { id })));

  useEffect(() => {
    if (details) rowgate.remember(details.state);
  }, [rowgate, details]);

  if (!state)
    return problem ? <ProblemAlert problem={problem} /> : <Skeleton h={240} radius="lg" />;
  return (
    <Stack gap="lg">
      <PageHeader
        title={state.file.name}
        badge={
          <span role="status">
            <StatusBadge status={state.status} size="lg" />
          </span>
        }
        subtitle={`${formatBytes(state.file.size)} · started ${formatTime(state.startedAt)}`}
      >
        {isOpen ? (
          <Button
            variant="default"
            leftSection={<IconPlayerStop size={16} />}
            loading={cancel.isBusy}
            onClick={() => cancel.run()}
          >
            Cancel import
          </Button>
        ) : (
          <Button component={Link} href="/">
            Import another file
          </Button>
        )}
      </PageHeader>
      <ProblemAlert problem={cancel.problem} />
      <OutcomeNotice state={state} />
      {state.sheets.length > 1 && <FileProgress state={state} />}
      {state.sheets.map((_, index) => (
        <SheetProgress key={index} state={state} index={index} />
      ))}
      {state.sheets.map(
        (sheet, index) =>
          sheet.failed > 0 && (
            <FailedRows
              key={index}
              state={state}
              index={index}
              columns={details?.plan.sheets[index]?.columns ?? []}
            />
          ),
      )}
    </Stack>
  );
}
