import { Alert, Button, Group, Progress, Text } from '@mantine/core';
import { IconArrowRight, IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { columnTitle, countEdits, formatCount, formatRows } from '#client';
import { ActionBar } from '../../../components/action-bar.js';
import { ProblemAlert } from '../../../components/problem-alert.js';
import { useLaunch } from '../../../components/use-launch.js';
import { useRequest } from '../../../hooks/use-request.js';
import { useRowgate, useStore } from '../../../hooks/use-rowgate.js';
import type { DraftState, SheetDraft } from '../../../model/draft-state.js';
import type { SheetOutcome } from '../../../model/sheet-outcome.js';
import type { Draft } from '../../../state/draft.js';
import { PaceSelect } from './pace-select.js';

const MOST_TITLES = 3;

export function StartBar({
  draft,
  outcomes,
}: {
  draft: Draft;
  outcomes: SheetOutcome[];
}): ReactNode {
  const { embedding } = useRowgate();
  const state = useStore(draft.state);
  const ready = outcomes.flatMap(({ readiness }) =>
    readiness.status === 'ready' ? [readiness] : [],
  );
  const replaces = ready.some(({ plan }) => plan.mode === 'replace');
  const isReading = outcomes.some(({ readiness }) => readiness.status === 'reading');
  const obstacle = findObstacle(state, outcomes);
  const isSettled = obstacle === undefined && !isReading && state.progress === 1;

  // Asked as the choices are made, so that a refusal shows before the person goes on.
  const existing = ready.flatMap(({ plan, isNew }) =>
    isNew ? [] : [{ ...plan, edits: undefined }],
  );
  const needsCheck = isSettled && existing.length > 0;
  const check = useRequest('check', needsCheck ? { plan: { sheets: existing } } : undefined);
  const previews = check.isCurrent ? check.result?.sheets : undefined;

  const launch = useLaunch();
  const isReady = isSettled && (!needsCheck || previews !== undefined);
  const start = (dryRun: boolean): void =>
    launch.run(draft.file, () => draft.finishPlan(outcomes, dryRun));

  return (
    <ActionBar>
      {previews?.map(
        ({ noUndo }, index) =>
          noUndo !== undefined &&
          !embedding?.deliver && (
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
        <Summary replaces={replaces} state={state} obstacle={obstacle} isSettled={isSettled} />
        <Group gap="xs">
          <PaceSelect draft={draft} replaces={replaces} />
          {!embedding && (
            <Button
              variant="default"
              disabled={!isReady || launch.isBusy || existing.length < ready.length}
              onClick={() => start(true)}
            >
              Dry run
            </Button>
          )}
          {!embedding?.deliver && (
            <Button
              variant="default"
              loading={launch.isBusy}
              disabled={!isReady}
              onClick={() => start(false)}
            >
              Start import
            </Button>
          )}
          <Button
            rightSection={<IconArrowRight size={18} />}
            disabled={!isReady || launch.isBusy}
            onClick={() => draft.goTo('review')}
          >
            Review the rows
          </Button>
        </Group>
      </Group>
      {launch.question}
    </ActionBar>
  );
}

interface SummaryProps {
  state: DraftState;
  replaces: boolean;
  obstacle?: string;
  isSettled: boolean;
}

function Summary({ state, replaces, obstacle, isSettled }: SummaryProps): ReactNode {
  const taken = state.sheets.filter(({ target }) => target.kind !== 'none');
  if (obstacle !== undefined || isSettled) {
    const rows = formatRows(taken.reduce((sum, { survey }) => sum + (survey?.rows ?? 0), 0));
    const isAtomic = state.pace === 'atomic' || replaces;
    const consequence = isAtomic
      ? 'If any row fails, none goes in.'
      : 'A row with a problem fails alone.';
    const edits = taken.reduce((sum, sheet) => sum + countEdits(sheet.edits), 0);
    const edited =
      edits > 0 ? `, with ${formatCount(edits)} ${edits === 1 ? 'edit' : 'edits'}` : '';
    const where = taken.length > 1 ? ` in ${taken.length} sheets` : '';
    return (
      <Text size="sm" fw={500} flex="1 1 240px" aria-live="polite">
        {obstacle ?? `${rows}${where}${edited}. ${describeLeftOut(taken)}${consequence}`}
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

/** A column that nothing matched is easily overlooked, and its values would be missed later. */
function describeLeftOut(sheets: readonly SheetDraft[]): string {
  const titles = sheets.flatMap(({ columns, survey }) =>
    columns.flatMap(({ header, field }, position) =>
      field === undefined && survey?.columns[position]?.filled ? columnTitle(header, position) : [],
    ),
  );
  if (titles.length === 0) return '';
  if (titles.length > MOST_TITLES) return `${formatCount(titles.length)} columns are left out. `;
  return `Left out: ${titles.join(', ')}. `;
}

function findObstacle(
  { sheets, problem }: DraftState,
  outcomes: SheetOutcome[],
): string | undefined {
  if (problem !== undefined) return "The file can't be read.";
  for (const [index, { readiness }] of outcomes.entries()) {
    if (readiness.status !== 'blocked') continue;
    return sheets.length > 1
      ? `${sheets[index]?.name ?? ''}: ${readiness.reason}`
      : readiness.reason;
  }
  return outcomes.every(({ readiness }) => readiness.status === 'left_out')
    ? 'Choose where the rows go.'
    : undefined;
}
