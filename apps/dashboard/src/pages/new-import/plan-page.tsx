import { Button, Paper, Stack } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import { formatBytes } from '#client';
import { Later } from '../../components/later.js';
import { PageHeader } from '../../components/page-header.js';
import { ProblemAlert } from '../../components/problem-alert.js';
import { Question } from '../../components/question.js';
import { Steps } from '../../components/steps.js';
import { useDraftOutcome } from '../../hooks/use-draft-outcome.js';
import { useStore } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import type { DraftOutcome } from '../../model/draft-outcome.js';
import type { Draft } from '../../state/draft.js';
import { SheetPanel } from './columns/sheet-panel.js';
import { SheetTabs } from './columns/sheet-tabs.js';
import { StartBar } from './columns/start-bar.js';
import { DroppedFileQuestion } from './dropped-file-question.js';
import { EarlierImports } from './earlier-imports.js';
import { ImporterChangeNotice } from './importer-change-notice.js';
import { LostWorkQuestion } from './lost-work-question.js';
import { ReviewPage } from './review-page.js';
import { useNewTableCheck, type NewTableReport } from './columns/use-new-table-check.js';

interface PlanPageProps {
  draft: Draft;
  canCreateTables: boolean;
  onBack: () => void;
}

export function PlanPage(props: PlanPageProps): ReactNode {
  const { draft } = props;
  const { step, importerChanges } = useStore(draft.state);
  const outcome = useDraftOutcome(draft);
  const report = useNewTableCheck(draft, outcome);
  // A change to the importer may have left something to settle.
  const isReviewing = step === 'review' && outcome.plan !== undefined;
  useEffect(() => {
    if (!isReviewing) draft.goTo('columns');
  }, [draft, isReviewing]);

  return (
    <Stack gap="md">
      <DroppedFileQuestion draft={draft} />
      {isReviewing ? (
        <ReviewPage key={importerChanges} draft={draft} outcomes={outcome.sheets} report={report} />
      ) : (
        <ColumnsPage key={draft.key} {...props} draftOutcome={outcome} report={report} />
      )}
    </Stack>
  );
}

interface ColumnsPageProps extends PlanPageProps {
  draftOutcome: DraftOutcome;
  report: NewTableReport;
}

function ColumnsPage(props: ColumnsPageProps): ReactNode {
  const { draft, draftOutcome, report, canCreateTables, onBack } = props;
  const { outline, sheets, problem } = useStore(draft.state);
  const [shown, setShown] = useState(() =>
    Math.max(
      0,
      sheets.findIndex(({ hidden, columns }) => !hidden && columns.length > 0),
    ),
  );
  const [isAsking, setAsking] = useState(false);
  const outcomes = draftOutcome.sheets;
  const [sheet, outcome] = [sheets[shown], outcomes[shown]];

  return (
    <Stack gap="lg">
      <Steps current="columns" />
      <PageHeader
        title={sheets.length > 1 ? t('planPage.checkTheSheets') : t('planPage.checkTheColumns')}
        subtitle={[draft.file.name, formatBytes(draft.file.size), outline?.format].join(' · ')}
      >
        <Button variant="default" onClick={() => (draft.hasWork ? setAsking(true) : onBack())}>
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
      <LostWorkQuestion draft={draft} />
      <ImporterChangeNotice draft={draft} />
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
        <StartBar draft={draft} outcome={draftOutcome} report={report} />
      </Later>
    </Stack>
  );
}
