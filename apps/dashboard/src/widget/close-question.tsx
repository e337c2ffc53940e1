import type { ReactNode } from 'react';
import { Question } from '../components/question.js';
import { useStore } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';
import type { Loss, WidgetSession } from './widget-session.js';

const STOP = {
  title: t('closeQuestion.stopTheImport'),
  back: t('closeQuestion.letItRun'),
  answer: t('closeQuestion.stopAndClose'),
};

const WORDING: Record<Loss, typeof STOP & { text: string }> = {
  work: {
    title: t('closeQuestion.closeWithoutImporting'),
    back: t('closeQuestion.keepEditing'),
    answer: t('closeQuestion.dropEdits'),
    text: t('closeQuestion.workWarning'),
  },
  import: {
    ...STOP,
    text: t('closeQuestion.importWarning'),
  },
  delivery: { ...STOP, text: t('closeQuestion.deliveryWarning') },
  remainder: {
    title: t('closeQuestion.closeWithoutTheRest'),
    back: t('closeQuestion.goBack'),
    answer: t('closeQuestion.closeAnyway'),
    text: t('closeQuestion.remainderWarning'),
  },
};

export function CloseQuestion({ session }: { session: WidgetSession }): ReactNode {
  const loss = useStore(session.pendingLoss);
  if (!loss) return null;
  const { title, back, answer, text } = WORDING[loss];
  return (
    <Question
      isOpen
      title={title}
      back={back}
      answers={[{ label: answer, isDestructive: true, onChoose: () => void session.close() }]}
      onClose={() => session.pendingLoss.set(undefined)}
    >
      {text}
    </Question>
  );
}
