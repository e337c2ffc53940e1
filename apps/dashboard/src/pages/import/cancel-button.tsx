import { Button } from '@mantine/core';
import { IconPlayerStop } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { render } from '#messages';
import { whyNoUndo } from '#protocol';
import { Question } from '../../components/question.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import type { CommandProps } from './command.js';

export function CancelButton({ state, command }: CommandProps): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const isCancelling = useStore(useRowgate().reversing).has(state.id);
  const leavesNothing = state.dryRun || state.atomic || state.status === 'receiving';
  const obstacle = whyNoUndo(state);
  return (
    <>
      <Button
        variant="default"
        leftSection={<IconPlayerStop size={16} />}
        loading={isCancelling}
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
