import { Alert, Button, Group, Progress, Text } from '@mantine/core';
import { IconArrowRight, IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { columnTitle, countEdits } from '#client';
import { list, textOf } from '#messages';
import { ActionBar } from '../../../components/action-bar.js';
import { ProblemAlert } from '../../../components/problem-alert.js';
import { useLaunch } from '../../../components/use-launch.js';
import { useRequest } from '../../../hooks/use-request.js';
import { useRowgate, useStore } from '../../../hooks/use-rowgate.js';
import { t } from '../../../i18n/text.js';
import type { DraftState, SheetDraft } from '../../../model/draft-state.js';
import type { SheetOutcome } from '../../../model/sheet-outcome.js';
import type { Draft } from '../../../state/draft.js';
import { FlaggedRowSummary } from './flagged-rows.js';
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
  // Rows that go to the page replace nothing, whatever mode they are judged in.
  const replaces = !embedding?.deliver && ready.some(({ plan }) => plan.mode === 'replace');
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
        ({ noUndo, noUndoI18n }, index) =>
          noUndo !== undefined &&
          !embedding?.deliver && (
            <Alert
              key={index}
              color="yellow"
              icon={<IconInfoCircle />}
              title={t('startBar.notUndoable')}
            >
              {textOf(noUndo, noUndoI18n)}
            </Alert>
          ),
      )}
      <FlaggedRowSummary draft={draft} sheets={state.sheets} />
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
              {t('startBar.dryRun')}
            </Button>
          )}
          {!embedding?.deliver && (
            <Button
              variant="default"
              loading={launch.isBusy}
              disabled={!isReady}
              onClick={() => start(false)}
            >
              {t('startBar.startImport')}
            </Button>
          )}
          <Button
            rightSection={<IconArrowRight size={18} />}
            disabled={!isReady || launch.isBusy}
            onClick={() => draft.goTo('review')}
          >
            {t('startBar.reviewTheRows')}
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
    const rows = taken.reduce((sum, { survey }) => sum + (survey?.rows ?? 0), 0);
    const isAtomic = state.pace === 'atomic' || replaces;
    const consequence = isAtomic ? t('startBar.atomicHint') : t('startBar.liveHint');
    const edits = taken.reduce((sum, sheet) => sum + countEdits(sheet.edits), 0);
    const size = t('startBar.size', { rows, sheets: taken.length, edits });
    return (
      <Text size="sm" fw={500} flex="1 1 240px" aria-live="polite">
        {obstacle ?? [size, describeLeftOut(taken), consequence].filter(Boolean).join(' ')}
      </Text>
    );
  }
  const surveyed = taken.reduce(
    (sum, { survey, surveyProgress }) => sum + (survey ? 1 : surveyProgress),
    0,
  );
  const [task, fraction] =
    state.progress < 1
      ? [t('startBar.checkingTheFile'), state.progress]
      : [t('startBar.surveying'), surveyed / taken.length];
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
  if (titles.length > MOST_TITLES) return t('startBar.manyLeftOut', { count: titles.length });
  return t('startBar.leftOut', { columns: list(titles) });
}

function findObstacle(
  { sheets, problem }: DraftState,
  outcomes: SheetOutcome[],
): string | undefined {
  if (problem !== undefined) return t('startBar.unreadable');
  for (const [index, { readiness }] of outcomes.entries()) {
    if (readiness.status !== 'blocked') continue;
    return sheets.length > 1
      ? `${sheets[index]?.name ?? ''}: ${readiness.reason}`
      : readiness.reason;
  }
  return outcomes.every(({ readiness }) => readiness.status === 'left_out')
    ? t('startBar.noTarget')
    : undefined;
}
