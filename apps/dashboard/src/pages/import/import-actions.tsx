import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { hasEnded, isBusy } from '#protocol';
import type { Launch } from '../../components/use-launch.js';
import { useRowgate } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import { NotifyButton } from '../../notices/notify-button.js';
import { CancelButton } from './cancel-button.js';
import type { CommandProps } from './command.js';
import { DryRunActions, useDraftOf } from './dry-run-actions.js';
import { UndoButton } from './undo-button.js';

interface ImportActionsProps extends CommandProps {
  launch: Launch;
}

export function ImportActions({ state, command, launch }: ImportActionsProps): ReactNode {
  const { embedding } = useRowgate();
  const draft = useDraftOf(state);
  if (!hasEnded(state.status)) {
    return (
      <>
        {isBusy(state.status) && !embedding && <NotifyButton />}
        <CancelButton state={state} command={command} />
      </>
    );
  }
  if (draft) return <DryRunActions draft={draft} launch={launch} />;
  return (
    <>
      <UndoButton state={state} command={command} />
      <Button component={Link} href="/" variant={embedding && 'default'}>
        {t('importActions.importAnotherFile')}
      </Button>
      {embedding && <Button onClick={embedding.close}>{t('importActions.done')}</Button>}
    </>
  );
}
