import { Badge, Skeleton, Stack } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import { formatBytes } from '#client';
import { hasEnded, isBusy } from '#protocol';
import { formatTime } from '../parts/format-time.js';
import { PageHeader } from '../parts/page-header.js';
import { ProblemAlert } from '../parts/problem-alert.js';
import { StatusBadge } from '../parts/status-badge.js';
import { useLaunch } from '../plan/use-launch.js';
import { useAction } from '../state/use-action.js';
import { useRequest } from '../state/use-request.js';
import { useRowgate, useStore } from '../state/use-rowgate.js';
import { useTicks } from '../state/use-ticks.js';
import { FailedRows } from './failed-rows.js';
import { FileProgress } from './file-progress.js';
import { ImportActions, type Command } from './import-actions.js';
import { OutcomeNotice } from './outcome-notice.js';
import { SampleOfChanges } from './sample-of-changes.js';
import { SheetProgress } from './sheet-progress.js';
import { UndoPanel } from './undo-panel.js';

/** An import that another server runs, such as a command's private one, sends this one no events. */
const POLL_MS = 2000;

export function ImportPage({ id }: { id: string }): ReactNode {
  const rowgate = useRowgate();
  const state = useStore(rowgate.imports).get(id);
  const isOpen = state !== undefined && (isBusy(state.status) || !hasEnded(state.status));
  const { result: details, problem } = useRequest('status', { id }, useTicks(POLL_MS, isOpen));
  const launch = useLaunch();
  const command = useAction(async (chosen: Command) => {
    const request =
      chosen === 'undo'
        ? rowgate.request('undo', { id })
        : rowgate.request('cancel', { id, undo: chosen !== 'keep' });
    rowgate.remember(await request);
  });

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
          <>
            {state.dryRun && (
              <Badge size="lg" variant="outline">
                Dry run
              </Badge>
            )}
            <span role="status">
              <StatusBadge status={state.status} size="lg" />
            </span>
          </>
        }
        subtitle={`${formatBytes(state.file.size)} · started ${formatTime(state.startedAt)}`}
      >
        <ImportActions state={state} command={command} launch={launch} />
      </PageHeader>
      {launch.question}
      <ProblemAlert problem={command.problem ?? launch.problem} />
      <OutcomeNotice state={state} />
      {state.undo && <UndoPanel state={state} undo={state.undo} />}
      {state.sheets.length > 1 && <FileProgress state={state} />}
      {state.sheets.map((_, index) => (
        <SheetProgress key={index} state={state} index={index} />
      ))}
      {state.dryRun &&
        state.sheets.map((_, index) => <SampleOfChanges key={index} state={state} index={index} />)}
      {state.sheets.map(
        (sheet, index) =>
          sheet.failed > 0 &&
          state.expiresAt !== undefined && (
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
