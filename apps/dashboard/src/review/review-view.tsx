import { Badge, Group, Paper, Stack, Tabs, Text } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import { formatCount } from '#client';
import { ActionBar } from '../components/action-bar.js';
import { Later } from '../components/later.js';
import { Loading } from '../components/pending.js';
import { ProblemAlert } from '../components/problem-alert.js';
import { useStore } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';
import type { ReviewSummary } from '../model/review-types.js';
import type { ReviewSession } from '../state/review-session.js';
import { CheckStatus } from './check-status.js';
import { SheetReviewPanel } from './sheet-review-panel.js';

interface ReviewViewProps {
  session: ReviewSession;
  isAtomic: boolean;
  /** Why the last attempt to start came to nothing. */
  problem?: string;
  /** The buttons that end the review. */
  children: ReactNode;
}

/** The rows of each sheet with their problems, and where the review stands. */
export function ReviewView({ session, isAtomic, problem, children }: ReviewViewProps): ReactNode {
  useEffect(() => session.open(), [session]);
  const summary = useStore(session.summary);
  const isEditing = useStore(session.pending) > 0;
  const [chosen, setChosen] = useState<number>();
  const filled = [...summary.sheets.entries()].filter(([, { rows }]) => rows > 0);
  const shown = chosen ?? filled[0]?.[0] ?? 0;
  const [sheet, sheetSummary] = [session.sheets[shown], summary.sheets[shown]];
  const panel =
    sheet && sheetSummary ? (
      <SheetReviewPanel
        key={shown}
        session={session}
        index={shown}
        sheet={sheet}
        summary={sheetSummary}
        isSettled={isSettled(summary)}
      />
    ) : (
      summary.problem === undefined && <Loading what="rows" />
    );

  return (
    <>
      <ProblemAlert title={t('reviewView.failed')} problem={summary.problem} />
      <Paper style={{ overflow: 'hidden' }}>
        {session.sheets.length === 1 ? (
          panel
        ) : (
          <Tabs value={String(shown)} onChange={(value) => setChosen(Number(value))} radius={0}>
            <Tabs.List aria-label={t('reviewView.sheets')}>
              {filled.map(([index, { withProblems, skipped }]) => (
                <Tabs.Tab
                  key={index}
                  value={String(index)}
                  py="sm"
                  rightSection={
                    <Group gap={4}>
                      {withProblems > 0 && <Badge color="red">{formatCount(withProblems)}</Badge>}
                      {skipped > 0 && (
                        <Badge color="gray">{t('reviewView.skippedBadge', { skipped })}</Badge>
                      )}
                    </Group>
                  }
                >
                  {session.sheets[index]?.plan.name}
                </Tabs.Tab>
              ))}
            </Tabs.List>
            <Tabs.Panel value={String(shown)}>{panel}</Tabs.Panel>
          </Tabs>
        )}
      </Paper>
      <Later>
        <ActionBar>
          <ProblemAlert problem={problem} />
          <Group justify="space-between">
            <Stack gap={2} flex="1 1 300px">
              <Text size="sm" fw={500} aria-live={isSettled(summary) ? 'polite' : 'off'}>
                {[describeProblems(summary, isAtomic), ...describeSkipped(summary)].join(' ')}
              </Text>
              {summary.problem === undefined && (
                <CheckStatus summary={summary} onCheck={() => session.checkOnServer()} />
              )}
            </Stack>
            {/* An import that started now would lack the edits that are still being made. */}
            <Group gap="xs" inert={isEditing}>
              {children}
            </Group>
          </Group>
        </ActionBar>
      </Later>
    </>
  );
}

function isSettled({ sheets, server }: ReviewSummary): boolean {
  const isAnswered = server.status === 'done' || server.status === 'needless';
  return isAnswered && sheets.every(({ progress }) => progress === 1);
}

function describeSkipped({ sheets }: ReviewSummary): string[] {
  const skipped = sheets.reduce((sum, sheet) => sum + sheet.skipped, 0);
  return skipped > 0 ? [t('reviewView.skipped', { skipped })] : [];
}

function describeProblems(summary: ReviewSummary, isAtomic: boolean): string {
  const rows = summary.sheets.reduce((sum, sheet) => sum + sheet.rows, 0);
  const failing = summary.sheets.reduce((sum, sheet) => sum + sheet.withProblems, 0);
  if (failing === 0 && isSettled(summary)) return t('reviewView.noProblems', { rows });
  if (failing === 0) return t('reviewView.noProblemsYet', { rows });
  if (isAtomic) return t('reviewView.problemsAtomic', { failing, rows });
  return t('reviewView.problems', { failing, rows });
}
