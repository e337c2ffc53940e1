import { Button, Paper, Stack } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import { formatBytes } from '#client';
import { Later } from '../../components/later.js';
import { PageHeader } from '../../components/page-header.js';
import { ProblemAlert } from '../../components/problem-alert.js';
import { Question } from '../../components/question.js';
import { Steps } from '../../components/steps.js';
import { useStore } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import { outcomeOf } from '../../model/sheet-outcome.js';
import type { Draft } from '../../state/draft.js';
import { SheetPanel } from './columns/sheet-panel.js';
import { SheetTabs } from './columns/sheet-tabs.js';
import { StartBar } from './columns/start-bar.js';
import { EarlierImports } from './earlier-imports.js';
import { ReviewPage } from './review-page.js';

interface PlanPageProps {
  draft: Draft;
  canCreateTables: boolean;
  onBack: () => void;
}

export function PlanPage({ draft, canCreateTables, onBack }: PlanPageProps): ReactNode {
  const { step, outline, sheets, problem } = useStore(draft.state);
  const [shown, setShown] = useState(() =>
    Math.max(
      0,
      sheets.findIndex(({ hidden, columns }) => !hidden && columns.length > 0),
    ),
  );
  const [isAsking, setAsking] = useState(false);
  const outcomes = useMemo(() => {
    const taken = draft.importers.flatMap(({ name, table }) => [name, table]);
    return sheets.map((each, index) => {
      const planned = sheets
        .slice(0, index)
        .flatMap(({ target }) => (target.kind === 'new' ? target.name : []));
      return outcomeOf(each, {
        face: draft.face,
        fileReading: outline?.reading ?? {},
        takenNames: [...taken, ...planned],
      });
    });
  }, [draft, sheets, outline]);
  const [sheet, outcome] = [sheets[shown], outcomes[shown]];

  if (step === 'review') return <ReviewPage draft={draft} outcomes={outcomes} />;
  return (
    <Stack gap="lg">
      <Steps current="columns" />
      <PageHeader
        title={sheets.length > 1 ? t('planPage.checkTheSheets') : t('planPage.checkTheColumns')}
        subtitle={[draft.file.name, formatBytes(draft.file.size), outline?.format].join(' · ')}
      >
        <Button variant="default" onClick={() => (draft.hasEdits ? setAsking(true) : onBack())}>
          {t('planPage.chooseAnotherFile')}
        </Button>
      </PageHeader>
      <Question
        isOpen={isAsking}
        title={t('planPage.dropTitle')}
        back={t('planPage.keepThisFile')}
        answers={[{ label: t('planPage.dropTheEdits'), isDestructive: true, onChoose: onBack }]}
        onClose={() => setAsking(false)}
      >
        {t('planPage.dropWarning')}
      </Question>
      <EarlierImports draft={draft} />
      <ProblemAlert title={t('planPage.unreadable')} problem={problem} />
      <Later>
        <Paper style={{ overflow: 'hidden' }}>
          <SheetTabs sheets={sheets} outcomes={outcomes} shown={shown} onShow={setShown}>
            {sheet && outcome && (
              <SheetPanel
                key={shown}
                draft={draft}
                index={shown}
                sheet={sheet}
                outcome={outcome}
                canCreateTables={canCreateTables}
              />
            )}
          </SheetTabs>
        </Paper>
      </Later>
      <Later>
        <StartBar draft={draft} outcomes={outcomes} />
      </Later>
    </Stack>
  );
}
