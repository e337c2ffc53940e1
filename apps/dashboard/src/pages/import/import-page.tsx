import { Alert, Badge, Button, Paper, Stack } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import { Link } from 'wouter';
import { hasEnded, isBusy, type ImportDetails, type ImportState } from '#protocol';
import { formatTime } from '../../components/format-time.js';
import { Later } from '../../components/later.js';
import { PageHeader } from '../../components/page-header.js';
import { Pending } from '../../components/pending.js';
import { ProblemAlert } from '../../components/problem-alert.js';
import { StatusBadge } from '../../components/status-badge.js';
import { Steps } from '../../components/steps.js';
import { TabTitle } from '../../components/tab-title.js';
import { useLaunch } from '../../components/use-launch.js';
import { useRequest, type Answer } from '../../hooks/use-request.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import { useWatching } from '../../notices/use-watching.js';
import { useCommand } from './command.js';
import { DryRunNotice } from './dry-run-actions.js';
import { FileProgress } from './file-progress.js';
import { ImportActions } from './import-actions.js';
import { ImportTabs } from './import-tabs.js';
import { OutcomeNotice } from './outcome-notice.js';
import { RetryLinks } from './retry-links.js';
import { SheetProgress } from './sheet-progress.js';
import { UndoPanel } from './undo-panel.js';
import { useStalled } from './use-stalled.js';

/** An import that another server runs, such as a command's private one, sends this one no events. */
const POLL_MS = 2000;

export function ImportPage({ id }: { id: string }): ReactNode {
  const rowgate = useRowgate();
  const state = useStore(rowgate.imports).get(id);
  const isOpen = state !== undefined && (isBusy(state.status) || !hasEnded(state.status));
  const details = useRequest('status', { id }, { version: isOpen, everyMs: isOpen && POLL_MS });

  useEffect(() => {
    if (details.result) rowgate.remember(details.result.state);
  }, [rowgate, details.result]);

  if (state) return <KnownImport state={state} details={details} />;
  return (
    <Paper>
      <TabTitle page={t('importPage.import')} />
      <Pending what="import" answer={details}>
        <Button component={Link} href="/imports">
          {rowgate.embedding ? t('importPage.startAgain') : t('importPage.goToHistory')}
        </Button>
      </Pending>
    </Paper>
  );
}

interface KnownImportProps {
  state: ImportState;
  details: Answer<ImportDetails>;
}

function KnownImport({ state, details }: KnownImportProps): ReactNode {
  const rowgate = useRowgate();
  const { id, startedAt, startedBy } = state;
  const launch = useLaunch();
  const command = useCommand(id);
  useWatching(state);
  const isStalled = useStalled(state);
  const isSentHere = useStore(rowgate.sending).has(id);
  const isOffline = useStore(rowgate.link).status !== 'online';
  const isWaiting = useStore(rowgate.waiting) !== undefined;
  const isOutage = isOffline || (isSentHere ? isWaiting : details.isOutage === true);
  const isInFlow =
    rowgate.embedding !== undefined || (!state.dryRun && rowgate.sentHere.all().at(-1) === id);

  return (
    <Stack gap="lg">
      {isInFlow && <Steps current={hasEnded(state.status) ? 'result' : 'import'} />}
      <PageHeader
        title={state.file.name}
        parent={isInFlow ? undefined : { href: '/imports', label: t('importPage.allImports') }}
        badge={
          <>
            {state.dryRun && (
              <Badge size="lg" variant="outline">
                {t('importPage.dryRun')}
              </Badge>
            )}
            <span role="status">
              <StatusBadge status={state.status} size="lg" />
            </span>
          </>
        }
        subtitle={
          startedBy
            ? t('importPage.startedBy', { time: formatTime(startedAt), startedBy })
            : t('importPage.started', { time: formatTime(startedAt) })
        }
      >
        <Later>
          <ImportActions state={state} command={command} launch={launch} />
        </Later>
      </PageHeader>
      {launch.question}
      <ProblemAlert problem={command.problem ?? launch.problem} />
      {details.isOutage && isBusy(state.status) && !isSentHere && (
        <Alert color="yellow" title={t('importPage.databaseAway')}>
          {t('importPage.databaseAwayHint')}
        </Alert>
      )}
      <DryRunNotice state={state} />
      <OutcomeNotice state={state} />
      <RetryLinks state={state} />
      {state.undo && !isUndoRefused(state) && <UndoPanel state={state} undo={state.undo} />}
      {state.sheets.length > 1 && <FileProgress state={state} />}
      {state.sheets.map((_, index) => (
        <Later key={index}>
          <SheetProgress state={state} index={index} isStalled={isStalled} isOutage={isOutage} />
        </Later>
      ))}
      <Later>
        <ImportTabs state={state} details={details} />
      </Later>
    </Stack>
  );
}

/** The notice says so, and there is no progress to show. */
function isUndoRefused({ undo, reason }: ImportState): boolean {
  return undo?.done === 0 && reason !== undefined;
}
