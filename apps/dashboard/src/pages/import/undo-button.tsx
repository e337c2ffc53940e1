import { Button, Text } from '@mantine/core';
import { IconArrowBackUp } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { sumCounts, whyNoUndo, type ImportState } from '#protocol';
import { Question } from '../../components/question.js';
import { t } from '../../i18n/text.js';
import type { CommandProps } from './command.js';

export function UndoButton({ state, command }: CommandProps): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const effects = describeEffects(state);
  const isDone =
    state.status === 'undone' && state.undo?.leftAlone === 0 && state.reason === undefined;
  if (
    effects.length === 0 ||
    isDone ||
    state.status === 'undoing' ||
    whyNoUndo(state) !== undefined
  )
    return null;

  const isRetried = state.retriedAs !== undefined;
  const undo = (): void => command.run('undo');
  const undoBoth = (): void => command.run('undoWithRetries');
  const answers = isRetried
    ? [
        { label: t('importActions.undoOnlyThis'), onChoose: undo },
        { label: t('importActions.undoWithRetry'), isDestructive: true, onChoose: undoBoth },
      ]
    : [{ label: t('importActions.undoTheImport'), isDestructive: true, onChoose: undo }];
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
        answers={answers}
        onClose={() => setAsking(false)}
      >
        {[...effects, t('importActions.undoLists')].join(' ')}
        {isRetried && (
          <Text span display="block" mt="sm" fw={600} inherit>
            {t('importActions.undoRetryHint')}
          </Text>
        )}
      </Question>
    </>
  );
}

/** A sentence or two for each kind of change that the import made. */
function describeEffects({ sheets }: ImportState): string[] {
  const { created, updated } = sumCounts(sheets);
  const hasRemoved = sheets.some(({ removed }) => removed);
  return [
    ...(created > 0 ? [t('importActions.undoCreated')] : []),
    ...(updated > 0 ? [t('importActions.undoUpdated')] : []),
    ...(hasRemoved ? [t('importActions.undoRemoved')] : []),
  ];
}
