import { Button, Paper, Stack } from '@mantine/core';
import { IconArrowRight } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Link, Redirect } from 'wouter';
import { countEdits } from '#client';
import {
  countRemaining,
  whyNoRetry,
  type ImportDetails,
  type ImporterInfo,
  type ImportPlan,
  type SheetPlan,
  type SheetState,
} from '#protocol';
import { LeaveGuard } from '../../components/leave-guard.js';
import { PageHeader } from '../../components/page-header.js';
import { Pending } from '../../components/pending.js';
import { useLaunch } from '../../components/use-launch.js';
import { useRequest } from '../../hooks/use-request.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import { ReviewView } from '../../review/review-view.js';
import { ReviewSession } from '../../state/review-session.js';
import { AlreadyImported } from './already-imported.js';

/** An import's failed rows in the review grid, to be sent again as an import of their own. */
export function RetryPage({ id }: { id: string }): ReactNode {
  const details = useRequest('status', { id });
  const importers = useRequest('importers', { name: useRowgate().embedding?.importer });
  if (!details.result || !importers.result) {
    return (
      <Paper>
        <Pending what="failures" answer={details.result ? importers : details} />
      </Paper>
    );
  }
  if (whyNoRetry(details.result.state) !== undefined)
    return <Redirect to={`/imports/${id}`} replace />;
  return <Retry details={details.result} importers={importers.result} />;
}

function Retry({
  details: { state, plan },
  importers,
}: {
  details: ImportDetails;
  importers: ImporterInfo[];
}): ReactNode {
  const rowgate = useRowgate();
  const launch = useLaunch();
  const [session] = useState(() => {
    const sheets = plan.sheets.map((sheet, index) => ({
      plan: {
        ...forFailedRows(sheet, state.sheets[index]),
        expectedRows: countRemaining({ state, plan }, index),
      },
      fields: importers.find(({ name }) => name === sheet.importer)?.fields ?? [],
    }));
    return new ReviewSession(rowgate, { failedIn: state.id }, sheets);
  });
  const histories = useStore(session.histories);
  const hasEdits = histories.some(({ edits }) => countEdits(edits) > 0);
  const retryPlan = (): ImportPlan => ({
    sheets: session.sheets.map((sheet, index) => ({
      ...sheet.plan,
      edits: histories[index]?.edits,
    })),
    retryOf: state.id,
  });

  return (
    <Stack gap="md">
      <PageHeader
        title={t('retryPage.title')}
        subtitle={t('retryPage.subtitle', { file: state.file.name })}
      >
        <Button component={Link} href={`/imports/${state.id}`} variant="default">
          {t('retryPage.back')}
        </Button>
      </PageHeader>
      <AlreadyImported state={state} />
      <ReviewView session={session} isAtomic={false} problem={launch.problem}>
        <Button
          rightSection={<IconArrowRight size={18} />}
          loading={launch.isBusy}
          onClick={() => launch.run(undefined, retryPlan)}
        >
          {t('retryPage.retryTheRows')}
        </Button>
      </ReviewView>
      <LeaveGuard isWanted={hasEdits && !launch.isBusy} />
    </Stack>
  );
}

/** Failed rows are stored with their edits, which must not apply a second time. */
function forFailedRows(sheet: SheetPlan, outcome: SheetState | undefined): SheetPlan {
  // The first import saved its mapping, unless it stored no row.
  const isSaved = outcome && outcome.created + outcome.updated + outcome.unchanged > 0;
  const columns = isSaved
    ? sheet.columns.map((column) => ({ ...column, confirmed: undefined }))
    : sheet.columns;
  return { ...sheet, columns, edits: undefined };
}
