import { Button } from '@mantine/core';
import { IconArrowBackUp, IconArrowRight, IconPlayerStop } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { hasEnded, isBusy, sumCounts, whyNoUndo, type ImportState } from '#protocol';
import { Question } from '../../components/question.js';
import type { Launch } from '../../components/use-launch.js';
import type { Action } from '../../hooks/use-action.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
import { NotifyButton } from '../../notices/notify-button.js';

export type Command = 'keep' | 'cancel and undo' | 'undo';

interface ImportActionsProps {
  state: ImportState;
  command: Action<[Command]>;
  launch: Launch;
}

export function ImportActions({ state, command, launch }: ImportActionsProps): ReactNode {
  const { embedding } = useRowgate();
  const lastDryRun = useStore(useRowgate().lastDryRun);
  if (!hasEnded(state.status)) {
    return (
      <>
        {isBusy(state.status) && !embedding && <NotifyButton />}
        <CancelButton state={state} command={command} />
      </>
    );
  }
  if (lastDryRun?.id === state.id) {
    return (
      <>
        <Button component={Link} href="/" variant="default">
          Change the settings
        </Button>
        <Button
          rightSection={<IconArrowRight size={18} />}
          loading={launch.isBusy}
          onClick={() => launch.run(lastDryRun.file, () => ({ ...lastDryRun.plan, dryRun: false }))}
        >
          Import for real
        </Button>
      </>
    );
  }
  return (
    <>
      <UndoButton state={state} command={command} />
      <Button component={Link} href="/" variant={embedding && 'default'}>
        Import another file
      </Button>
      {embedding && <Button onClick={embedding.close}>Done</Button>}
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
        Cancel import
      </Button>
      <Question
        isOpen={isAsking}
        title="What about the rows so far?"
        back="Don't cancel"
        answers={[
          { label: 'Keep them', onChoose: () => command.run('keep') },
          {
            label: 'Undo them',
            isDestructive: true,
            isDisabled: obstacle !== undefined,
            onChoose: () => command.run('cancel and undo'),
          },
        ]}
        onClose={() => setAsking(false)}
      >
        The import goes on until you choose.{' '}
        {obstacle ?? 'If you keep them, you can still undo them later.'}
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
        {state.undo ? 'Try the undo again' : 'Undo'}
      </Button>
      <Question
        isOpen={isAsking}
        title="Undo this import?"
        back="Go back"
        answers={[
          { label: 'Undo the import', isDestructive: true, onChoose: () => command.run('undo') },
        ]}
        onClose={() => setAsking(false)}
      >
        Rows that it created are deleted, and what it changed or removed comes back. A row that has
        been edited or referred to since is left alone, and listed.
      </Question>
    </>
  );
}
