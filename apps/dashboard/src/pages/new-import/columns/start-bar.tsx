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
import type { DraftOutcome } from '../../../model/draft-outcome.js';
import type { DraftState, SheetDraft } from '../../../model/draft-state.js';
import type { Draft } from '../../../state/draft.js';
import { NewTableWarnings } from './new-table-warnings.js';
import type { NewTableReport } from './use-new-table-check.js';
import { FlaggedRowSummary } from './flagged-rows.js';
import { PaceSelect } from './pace-select.js';

const MOST_TITLES = 3;
const NO_DRY_RUN_ID = 'no-dry-run';

interface StartBarProps {
  draft: Draft;
  outcome: DraftOutcome;
  report: NewTableReport;
}

export function StartBar({ draft, outcome, report }: StartBarProps): ReactNode {
  const { embedding } = useRowgate();
  const state = useStore(draft.state);
  const ready = outcome.sheets.flatMap(({ readiness }) =>
    readiness.status === 'ready' ? [readiness] : [],
  );
  // Rows that go to the page replace nothing, whatever mode they are judged in.
  const replaces = !embedding?.deliver && ready.some(({ plan }) => plan.mode === 'replace');
  const { obstacle } = outcome;
  const isSettled = outcome.plan !== undefined;
  const pending = report.isChecking ? t('startBar.checkingNewTable') : undefined;
  const hasNewTable = state.sheets.some(({ target }) => target.kind === 'new');

  // Asked as the choices are made, so that a refusal shows before the person goes on.
  const existing = ready.flatMap(({ plan, isNew }) =>
    isNew ? [] : [{ ...plan, edits: undefined }],
  );
  const needsCheck = isSettled && existing.length > 0;
  const check = useRequest('check', needsCheck ? { plan: { sheets: existing } } : undefined, {
    version: state.importerChanges,
  });
  const previews = check.isCurrent ? check.result?.sheets : undefined;

  const launch = useLaunch();
  const isReady = isSettled && !report.isChecking && (!needsCheck || previews !== undefined);
  const start = (dryRun: boolean): void =>
    launch.run(draft.file, (id) => draft.finishPlan(id, dryRun));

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
      <NewTableWarnings sheets={state.sheets} report={report} />
      <FlaggedRowSummary draft={draft} sheets={state.sheets} />
      <ProblemAlert problem={launch.problem ?? (check.isCurrent ? check.problem : undefined)} />
      <Group justify="space-between">
        <Summary
          replaces={replaces}
          state={state}
          obstacle={obstacle ?? pending}
          isSettled={isSettled}
        />
        <Group gap="xs">
          <PaceSelect draft={draft} replaces={replaces} />
          {!embedding && (
            <Button
              variant="default"
              disabled={!isReady || launch.isBusy || hasNewTable}
              aria-describedby={hasNewTable ? NO_DRY_RUN_ID : undefined}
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
      {hasNewTable && (
        <Text id={NO_DRY_RUN_ID} size="xs" c="dimmed" ta="right" mt={-6}>
          {t('startBar.noDryRun')}
        </Text>
      )}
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
