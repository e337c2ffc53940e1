import { Button } from '@mantine/core';
import { IconArrowBackUp } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { sumCounts, whyNoUndo } from '#protocol';
import { Question } from '../../components/question.js';
import { t } from '../../i18n/text.js';
import type { CommandProps } from './command.js';

export function UndoButton({ state, command }: CommandProps): ReactNode {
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
