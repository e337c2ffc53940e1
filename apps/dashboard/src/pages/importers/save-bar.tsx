import { Button, Group, Paper, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Question } from '../../components/question.js';
import type { Action } from '../../hooks/use-action.js';
import { useLeaveGuard } from '../../hooks/use-leave-guard.js';
import { useRowgate, useStore } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import classes from './save-bar.module.css';

interface SaveBarProps {
  save: Action<[]>;
  /** Whether the last try was refused, since someone else had saved first. */
  isOvertaken: boolean;
  onDiscard: () => void;
}

/** Shown while there are unsaved changes, which it lets nobody lose unasked. */
export function SaveBar({ save, isOvertaken, onDiscard }: SaveBarProps): ReactNode {
  const isOnline = useStore(useRowgate().link).status === 'online';
  const guard = useLeaveGuard(true);
  const problem = save.problem ?? (isOvertaken ? t('saveBar.overtaken') : undefined);

  return (
    <Paper
      role="region"
      aria-label={t('saveBar.unsavedChanges')}
      p="sm"
      pl="md"
      className={classes.bar}
      mod={{ problem: problem !== undefined }}
    >
      <Group gap="xs" justify="flex-end">
        <Text
          size="sm"
          fw={600}
          flex="1 1 140px"
          c={problem && 'red'}
          role="status"
          className="breakable"
        >
          {isOnline ? (problem ?? t('saveBar.unsavedChanges')) : t('saveBar.offline')}
        </Text>
        <Button variant="default" onClick={() => guard.ask(onDiscard)}>
          {t('saveBar.discard')}
        </Button>
        <Button loading={save.isBusy} disabled={!isOnline} onClick={() => save.run()}>
          {t('saveBar.save')}
        </Button>
      </Group>
      <Question
        isOpen={guard.isAsking}
        title={t('saveBar.discardTitle')}
        back={t('saveBar.keepEditing')}
        answers={[
          { label: t('saveBar.discardTheChanges'), isDestructive: true, onChoose: guard.proceed },
        ]}
        onClose={guard.dismiss}
      >
        {t('saveBar.discardWarning')}
      </Question>
    </Paper>
  );
}
