import { Alert, Button, Group, NativeSelect, Paper, Progress, Stack, Text } from '@mantine/core';
import { IconArrowRight, IconInfoCircle } from '@tabler/icons-react';
import { useRef, type ReactNode } from 'react';
import { formatRows } from '#client';
import type { ImportPlan } from '#protocol';
import { ProblemAlert } from '../parts/problem-alert.js';
import { useRequest } from '../state/use-request.js';
import { useRowgate, useStore } from '../state/use-rowgate.js';
import type { Draft } from './draft.js';
import type { DraftState, Pace } from './draft-state.js';
import type { SheetReview } from './review-sheet.js';
import { useLaunch } from './use-launch.js';

const PACES: { value: Pace; label: string }[] = [
  { value: 'live', label: 'Live' },
  { value: 'background', label: 'In the background' },
  { value: 'atomic', label: 'All or nothing' },
];

export function StartBar({ draft, reviews }: { draft: Draft; reviews: SheetReview[] }): ReactNode {
  const rowgate = useRowgate();
  const state = useStore(draft.state);
  const createdTables = useRef(new Set<string>());

  const ready = reviews.flatMap(({ readiness }) =>
    readiness.status === 'ready' ? [readiness] : [],
  );
  const isReading = reviews.some(({ readiness }) => readiness.status === 'reading');
  const obstacle = findObstacle(state, reviews);
  const isSettled = obstacle === undefined && !isReading && state.progress === 1;

  const existing = ready.flatMap(({ plan, newTable }) => (newTable ? [] : [plan]));
  const needsCheck = isSettled && existing.length > 0;
  const check = useRequest('check', needsCheck ? { plan: { sheets: existing } } : undefined);
  const outlooks = check.isCurrent ? check.result?.sheets : undefined;

  const launch = useLaunch();
  const replaces = ready.some(({ plan }) => plan.mode === 'replace');
  const isReady = isSettled && (!needsCheck || outlooks !== undefined);

  async function finishPlan(dryRun: boolean): Promise<ImportPlan> {
    for (const { newTable } of ready) {
      // After a failed start, the table that it made is still there.
      if (!newTable || createdTables.current.has(JSON.stringify(newTable))) continue;
      await rowgate.request('createTable', newTable);
      createdTables.current.add(JSON.stringify(newTable));
    }
    const sheets = ready.map(({ plan }) => plan);
    return {
      sheets,
      dryRun,
      background: state.pace === 'background',
      atomic: state.pace === 'atomic',
    };
  }

  return (
    <Stack pos={{ base: 'static', sm: 'sticky' }} bottom={12} gap="xs" style={{ zIndex: 2 }}>
      <Paper shadow="md" p="sm" pl="md">
        <Stack gap="sm">
          {outlooks?.map(
            ({ noUndo }, index) =>
              noUndo !== undefined && (
                <Alert
                  key={index}
                  color="yellow"
                  icon={<IconInfoCircle />}
                  title="This import can't be undone"
                >
                  {noUndo}
                </Alert>
              ),
          )}
          <ProblemAlert problem={launch.problem ?? (check.isCurrent ? check.problem : undefined)} />
          <Group justify="space-between">
            <Summary state={state} obstacle={obstacle} isSettled={isSettled} />
            <Group gap="xs">
              <NativeSelect
                aria-label="How to run"
                data={PACES}
                disabled={replaces}
                value={replaces ? 'atomic' : state.pace}
                onChange={(event) => draft.setPace(event.currentTarget.value as Pace)}
              />
              <Button
                variant="default"
                disabled={!isReady || launch.isBusy || existing.length < ready.length}
                onClick={() => launch.run(draft.file, () => finishPlan(true))}
              >
                Dry run
              </Button>
              <Button
                rightSection={<IconArrowRight size={18} />}
                loading={launch.isBusy}
                disabled={!isReady}
                onClick={() => launch.run(draft.file, () => finishPlan(false))}
              >
                Start import
              </Button>
            </Group>
          </Group>
        </Stack>
      </Paper>
      {launch.question}
    </Stack>
  );
}

function Summary({
  state,
  obstacle,
  isSettled,
}: {
  state: DraftState;
  obstacle?: string;
  isSettled: boolean;
}): ReactNode {
  const taken = state.sheets.filter(({ target }) => target.kind !== 'none');
  if (obstacle !== undefined || isSettled) {
    const rows = formatRows(taken.reduce((sum, { survey }) => sum + (survey?.rows ?? 0), 0));
    const isAtomic =
      state.pace === 'atomic' || taken.some(({ writing }) => writing.mode === 'replace');
    const consequence = isAtomic
      ? 'If any row fails, none goes in.'
      : 'A row with a problem fails alone.';
    const where = taken.length > 1 ? ` in ${taken.length} sheets` : '';
    return (
      <Text size="sm" fw={500} aria-live="polite">
        {obstacle ?? `${rows}${where}. ${consequence}`}
      </Text>
    );
  }
  const surveyed = taken.reduce(
    (sum, { survey, surveyProgress }) => sum + (survey ? 1 : surveyProgress),
    0,
  );
  const [task, fraction] =
    state.progress < 1
      ? ['Checking the file', state.progress]
      : ['Looking through every row', surveyed / taken.length];
  return (
    <Group gap="sm">
      <Text size="sm">{task}…</Text>
      <Progress w={160} value={fraction * 100} aria-label={task} />
    </Group>
  );
}

function findObstacle({ sheets, problem }: DraftState, reviews: SheetReview[]): string | undefined {
  if (problem !== undefined) return "The file can't be read.";
  for (const [index, { readiness }] of reviews.entries()) {
    if (readiness.status !== 'blocked') continue;
    return sheets.length > 1
      ? `${sheets[index]?.name ?? ''}: ${readiness.reason}`
      : readiness.reason;
  }
  return reviews.every(({ readiness }) => readiness.status === 'left_out')
    ? 'Choose where the rows go.'
    : undefined;
}
