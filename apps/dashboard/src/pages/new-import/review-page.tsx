import { Button, Stack } from '@mantine/core';
import { IconArrowRight } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { PageHeader } from '../../components/page-header.js';
import { Steps } from '../../components/steps.js';
import { useLaunch } from '../../components/use-launch.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import type { SheetOutcome } from '../../model/sheet-outcome.js';
import { ReviewView } from '../../review/review-view.js';
import type { Draft } from '../../state/draft.js';
import { ReviewSession } from '../../state/review-session.js';
import { PaceSelect } from './columns/pace-select.js';
import { ImporterChangeNotice } from './importer-change-notice.js';
import { NewTableWarnings } from './columns/new-table-warnings.js';
import type { NewTableReport } from './columns/use-new-table-check.js';

interface ReviewPageProps {
  draft: Draft;
  outcomes: SheetOutcome[];
  report: NewTableReport;
}

export function ReviewPage({ draft, outcomes, report }: ReviewPageProps): ReactNode {
  const rowgate = useRowgate();
  const { pace, sheets } = useStore(draft.state);
  const launch = useLaunch();
  const [session] = useState(() => {
    const ready = outcomes.flatMap(({ readiness }, index) =>
      readiness.status === 'ready' ? [{ ...readiness, index }] : [],
    );
    return new ReviewSession(rowgate, { file: draft.file }, ready, (position, edits) =>
      draft.changeSheet(ready[position]?.index ?? -1, (sheet) => ({ ...sheet, edits })),
    );
  });
  const replaces = session.sheets.some(({ plan }) => plan.mode === 'replace');

  return (
    <Stack gap="md">
      <Steps current="review" />
      <PageHeader
        title={t('reviewPage.title')}
        subtitle={t('reviewPage.subtitle', { file: draft.file.name })}
      >
        <Button variant="default" onClick={() => draft.goTo('columns')}>
          {t('reviewPage.back')}
        </Button>
      </PageHeader>
      <ImporterChangeNotice draft={draft} />
      <NewTableWarnings sheets={sheets} report={report} />
      <ReviewView
        session={session}
        isAtomic={draft.face !== 'delivery' && (replaces || pace === 'atomic')}
        problem={launch.problem}
      >
        <PaceSelect draft={draft} replaces={replaces} />
        <Button
          rightSection={<IconArrowRight size={18} />}
          loading={launch.isBusy}
          disabled={report.isChecking}
          onClick={() => launch.run(draft.file, (id) => draft.finishPlan(id))}
        >
          {t('reviewPage.startImport')}
        </Button>
      </ReviewView>
      {launch.question}
    </Stack>
  );
}
