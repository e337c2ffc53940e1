import { Button, Group, SegmentedControl } from '@mantine/core';
import { IconChecks, IconHourglass, IconPencil, IconSearch } from '@tabler/icons-react';
import { useMemo, useState, type ReactNode } from 'react';
import { formatCount } from '#client';
import { EmptyState } from '../components/empty-state.js';
import { Later } from '../components/later.js';
import { t } from '../i18n/text.js';
import type { ReviewedSheet, RowFilter, SheetSummary } from '../model/review-types.js';
import type { ReviewSession } from '../state/review-session.js';
import { FindDialog } from './find-dialog.js';
import { gridColumnsOf } from './grid-columns.js';
import { OutcomeText } from './outcome-text.js';
import { ProblemList } from './problem-list.js';
import { ReplaceDialog, type ValueToReplace } from './replace-dialog.js';
import { ReviewGrid } from './review-grid.js';
import classes from './review-panel.module.css';
import { UndoButtons } from './undo-buttons.js';
import { useShortcuts } from './use-shortcuts.js';

type Dialog = { kind: 'find' } | ({ kind: 'replace' } & ValueToReplace);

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
  const [dialog, setDialog] = useState<Dialog & { opener: Element | null }>();
  // Every summary is a copy, and the columns must stay the same objects or each row is drawn again.
  const longest = JSON.stringify(summary.longest);
  const columns = useMemo(
    () => gridColumnsOf(sheet, summary.width, JSON.parse(longest) as string[]),
    [sheet, summary.width, longest],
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
  const open = (next: Dialog): void => setDialog({ ...next, opener: document.activeElement });
  const close = (): void => {
    const opener = dialog?.opener;
    setDialog(undefined);
    if (opener instanceof HTMLElement) requestAnimationFrame(() => opener.focus());
  };
  const openFind = (): void => open({ kind: 'find' });
  const replaceAmong = (scope: ValueToReplace['scope']) => (position: number, text: string) =>
    open({ kind: 'replace', position, text, filter, scope });
  useShortcuts({ 'mod+F': openFind, 'mod+H': openFind });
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
        <OutcomeText session={session} />
        <Group gap={4}>
          <Button
            size="compact-sm"
            h={28}
            fz="xs"
            variant="default"
            leftSection={<IconSearch size={14} />}
            onClick={openFind}
          >
            {t('findDialog.title')}
          </Button>
          <UndoButtons session={session} sheet={index} />
        </Group>
      </Group>
      <div className={classes.layout}>
        <section className={classes.side} aria-label={t('sheetReviewPanel.problems')}>
          <Later>
            <ProblemList
              {...{ session, columns, filter, isSettled }}
              onReplace={replaceAmong('problem')}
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
                {...{ session, filter, rows, columns }}
                onReplace={replaceAmong('column')}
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
      {dialog?.kind === 'find' && (
        <FindDialog {...{ session, columns, filter }} sheet={index} onClose={close} />
      )}
      {dialog?.kind === 'replace' && (
        <ReplaceDialog {...{ session, columns }} sheet={index} value={dialog} onClose={close} />
      )}
    </>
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
