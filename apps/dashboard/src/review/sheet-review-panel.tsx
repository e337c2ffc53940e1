import { ActionIcon, Group, SegmentedControl, Text, Tooltip } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import {
  IconArrowBackUp,
  IconArrowForwardUp,
  IconChecks,
  IconHourglass,
  IconPencil,
} from '@tabler/icons-react';
import { useMemo, useState, type ReactNode } from 'react';
import { formatCount, withReplacement } from '#client';
import { EmptyState } from '../components/empty-state.js';
import { Later } from '../components/later.js';
import { useStore } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';
import type { ReviewedSheet, RowFilter, SheetSummary } from '../model/review-types.js';
import type { ReviewSession } from '../state/review-session.js';
import { gridColumnsOf } from './grid-columns.js';
import { ProblemList } from './problem-list.js';
import { ReplaceDialog } from './replace-dialog.js';
import { ReviewGrid } from './review-grid.js';
import classes from './review-panel.module.css';

interface PanelProps {
  session: ReviewSession;
  index: number;
  sheet: ReviewedSheet;
  summary: SheetSummary;
  isSettled: boolean;
}

export function SheetReviewPanel({
  session,
  index,
  sheet,
  summary,
  isSettled,
}: PanelProps): ReactNode {
  const [chosen, setFilter] = useState<RowFilter>('all');
  const [replacing, setReplacing] = useState<{
    position: number;
    text: string;
    opener: Element | null;
  }>();
  // Every summary is a copy, and the columns must stay the same objects or each row is drawn again.
  const lengths = summary.lengths.join();
  const columns = useMemo(
    () => gridColumnsOf(sheet, summary.width, lengths.split(',').map(Number)),
    [sheet, summary.width, lengths],
  );
  const counts: Partial<Record<RowFilter, number>> = {
    all: summary.rows,
    problems: summary.withProblems,
    edited: summary.edited,
    ...(summary.skipped > 0 && { skipped: summary.skipped }),
  };
  const group = summary.groups.find(({ key }) => key === chosen);
  // Once a group has been mended, the other problems show.
  const filter = group || chosen in counts ? chosen : 'problems';
  const rows = group?.rows ?? counts[filter] ?? 0;
  const onReplace = (position: number, text: string): void =>
    setReplacing({ position, text, opener: document.activeElement });
  const replaced = columns[replacing?.position ?? -1];
  const labelled = (value: RowFilter, name: string): { value: string; label: string } => {
    return { value, label: `${name} ${formatCount(counts[value] ?? 0)}` };
  };

  return (
    <>
      <Group p="sm" justify="space-between" gap="xs">
        <SegmentedControl
          size="xs"
          aria-label={t('sheetReviewPanel.rowsToShow')}
          className="figures"
          data={[
            labelled('all', t('sheetReviewPanel.all')),
            labelled('problems', t('sheetReviewPanel.withProblems')),
            labelled('edited', t('sheetReviewPanel.edited')),
            ...(summary.skipped > 0 ? [labelled('skipped', t('sheetReviewPanel.skipped'))] : []),
          ]}
          value={group ? 'problems' : filter}
          onChange={setFilter}
        />
        <UndoButtons session={session} index={index} />
      </Group>
      <div className={classes.layout}>
        <section className={classes.side} aria-label={t('sheetReviewPanel.problems')}>
          <Later>
            <ProblemList
              {...{ session, columns, filter, isSettled, onReplace }}
              sheet={index}
              groups={summary.groups}
              onFilter={setFilter}
            />
          </Later>
        </section>
        <div>
          {rows > 0 ? (
            <Later>
              <ReviewGrid
                key={filter}
                {...{ session, filter, rows, columns, onReplace }}
                sheet={index}
                firstColumn={
                  (group ?? (filter === 'problems' ? summary.groups[0] : undefined))?.column ?? 0
                }
              />
            </Later>
          ) : (
            <div className={classes.empty}>
              <NoRows filter={filter} isSettled={isSettled} />
            </div>
          )}
        </div>
      </div>
      {replacing && replaced && (
        <ReplaceDialog
          importer={sheet.plan.importer}
          column={replaced}
          text={replacing.text}
          onDone={(to) => {
            const { position, text, opener } = replacing;
            setReplacing(undefined);
            if (to !== undefined)
              session.edit(index, (edits) => withReplacement(edits, position, text, to));
            if (opener instanceof HTMLElement) requestAnimationFrame(() => opener.focus());
          }}
        />
      )}
    </>
  );
}

function UndoButtons({ session, index }: Pick<PanelProps, 'session' | 'index'>): ReactNode {
  const { past = [], future = [], refusal } = useStore(session.histories)[index] ?? {};
  const [undo, redo] = [() => session.undo(index), () => session.redo(index)];
  useHotkeys(
    [
      ['mod+Z', undo],
      ['mod+shift+Z', redo],
      ['mod+Y', redo],
    ],
    ['TEXTAREA', 'INPUT'],
  );
  return (
    <Group gap={4}>
      <Text size="xs" c="red" role="alert">
        {refusal}
      </Text>
      <Tooltip label={t('sheetReviewPanel.undoTheEdit')}>
        <ActionIcon
          variant="default"
          aria-label={t('sheetReviewPanel.undoTheEdit')}
          disabled={past.length === 0}
          onClick={undo}
        >
          <IconArrowBackUp size={16} />
        </ActionIcon>
      </Tooltip>
      <Tooltip label={t('sheetReviewPanel.redoTheEdit')}>
        <ActionIcon
          variant="default"
          aria-label={t('sheetReviewPanel.redoTheEdit')}
          disabled={future.length === 0}
          onClick={redo}
        >
          <IconArrowForwardUp size={16} />
        </ActionIcon>
      </Tooltip>
    </Group>
  );
}

function NoRows({ filter, isSettled }: { filter: RowFilter; isSettled: boolean }): ReactNode {
  if (filter === 'edited') {
    return (
      <EmptyState icon={IconPencil} title={t('sheetReviewPanel.noRowEdited')}>
        {t('sheetReviewPanel.noRowEditedHint')}
      </EmptyState>
    );
  }
  if (!isSettled) {
    return (
      <EmptyState icon={IconHourglass} title={t('sheetReviewPanel.nothingSoFar')}>
        {t('sheetReviewPanel.nothingSoFarHint')}
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon={IconChecks}
      title={filter === 'all' ? t('sheetReviewPanel.noRows') : t('sheetReviewPanel.noProblems')}
    >
      {filter === 'all' ? t('sheetReviewPanel.noRowsHint') : t('sheetReviewPanel.noProblemsHint')}
    </EmptyState>
  );
}
