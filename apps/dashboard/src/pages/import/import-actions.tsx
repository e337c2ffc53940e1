import { Button } from '@mantine/core';
import { IconArrowBackUp, IconPlayerStop } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { render } from '#messages';
import { hasEnded, isBusy, sumCounts, whyNoUndo, type ImportState } from '#protocol';
import { Question } from '../../components/question.js';
import type { Launch } from '../../components/use-launch.js';
import type { Action } from '../../hooks/use-action.js';
import { useRowgate } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import { NotifyButton } from '../../notices/notify-button.js';
import { DryRunActions, useDraftOf } from './dry-run-actions.js';

export type Command = 'keep' | 'cancelAndUndo' | 'undo';

interface ImportActionsProps {
  state: ImportState;
  command: Action<[Command]>;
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

function CancelButton({ state, command }: Omit<ImportActionsProps, 'launch'>): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const leavesNothing = state.dryRun || state.atomic || state.status === 'receiving';
  const obstacle = whyNoUndo(state);
  return (
    <>
      <Button
        variant="default"
        leftSection={<IconPlayerStop size={16} />}
        loading={command.isBusy}
        onClick={() => (leavesNothing ? command.run('keep') : setAsking(true))}
      >
        {t('importActions.cancelImport')}
      </Button>
      <Question
        isOpen={isAsking}
        title={t('importActions.cancelTitle')}
        back={t('importActions.dontCancel')}
        answers={[
          { label: t('importActions.keepThem'), onChoose: () => command.run('keep') },
          {
            label: t('importActions.undoThem'),
            isDestructive: true,
            isDisabled: obstacle !== undefined,
            onChoose: () => command.run('cancelAndUndo'),
          },
        ]}
        onClose={() => setAsking(false)}
      >
        {t('importActions.cancelHint')} {obstacle ? render(obstacle) : t('importActions.keepHint')}
      </Question>
    </>
  );
}

function UndoButton({ state, command }: Omit<ImportActionsProps, 'launch'>): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const { created, updated } = sumCounts(state.sheets);
  const hasChanges = created + updated > 0 || state.sheets.some(({ removed }) => removed);
  const isDone =
    state.status === 'undone' && state.undo?.leftAlone === 0 && state.reason === undefined;
  if (!hasChanges || isDone || state.status === 'undoing' || whyNoUndo(state) !== undefined)
    return null;
  return (
    <>
      <Button
        variant="default"
        leftSection={<IconArrowBackUp size={16} />}
        loading={command.isBusy}
        onClick={() => setAsking(true)}
      >
        {state.undo ? t('importActions.tryUndoAgain') : t('importActions.undo')}
      </Button>
      <Question
        isOpen={isAsking}
        title={t('importActions.undoTitle')}
        back={t('importActions.goBack')}
        answers={[
          {
            label: t('importActions.undoTheImport'),
            isDestructive: true,
            onChoose: () => command.run('undo'),
          },
        ]}
        onClose={() => setAsking(false)}
      >
        {t('importActions.undoHint')}
      </Question>
    </>
  );
}
