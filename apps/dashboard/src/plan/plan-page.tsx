import { Button, Paper, Stack } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import { formatBytes } from '#client';
import { PageHeader } from '../parts/page-header.js';
import { ProblemAlert } from '../parts/problem-alert.js';
import { useStore } from '../state/use-rowgate.js';
import type { Draft } from './draft.js';
import { reviewSheet } from './review-sheet.js';
import { SheetPanel } from './sheet-panel.js';
import { SheetTabs } from './sheet-tabs.js';
import { StartBar } from './start-bar.js';

interface PlanPageProps {
  draft: Draft;
  canCreateTables: boolean;
  onBack: () => void;
}

export function PlanPage({ draft, canCreateTables, onBack }: PlanPageProps): ReactNode {
  const { outline, sheets, problem } = useStore(draft.state);
  const [shown, setShown] = useState(() =>
    Math.max(
      0,
      sheets.findIndex(({ hidden, columns }) => !hidden && columns.length > 0),
    ),
  );
  const reviews = useMemo(() => {
    const taken = draft.importers.flatMap(({ name, table }) => [name, table]);
    return sheets.map((each, index) => {
      const planned = sheets
        .slice(0, index)
        .flatMap(({ target }) => (target.kind === 'new' ? target.name : []));
      return reviewSheet(each, outline?.reading ?? {}, [...taken, ...planned]);
    });
  }, [draft, sheets, outline]);
  const [sheet, review] = [sheets[shown], reviews[shown]];

  return (
    <Stack gap="lg">
      <PageHeader
        title={sheets.length > 1 ? 'Check the sheets' : 'Check the columns'}
        subtitle={[draft.file.name, formatBytes(draft.file.size), outline?.format].join(' · ')}
      >
        <Button variant="default" onClick={onBack}>
          Choose another file
        </Button>
      </PageHeader>
      <ProblemAlert title="This file can't be read" problem={problem} />
      <Paper style={{ overflow: 'hidden' }}>
        <SheetTabs sheets={sheets} reviews={reviews} shown={shown} onShow={setShown}>
          {sheet && review && (
            <SheetPanel
              key={shown}
              draft={draft}
              index={shown}
              sheet={sheet}
              review={review}
              canCreateTables={canCreateTables}
            />
          )}
        </SheetTabs>
      </Paper>
      <StartBar draft={draft} reviews={reviews} />
    </Stack>
  );
}
