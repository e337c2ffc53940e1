import type { ReactNode } from 'react';
import { Question } from '../../components/question.js';
import { useStore } from '../../hooks/use-rowgate.js';
import { t } from '../../i18n/text.js';
import type { Draft } from '../../state/draft.js';

/** Only reading the file anew shows what has no place any more, so the question comes after the change. */
export function LostWorkQuestion({ draft }: { draft: Draft }): ReactNode {
  const { lost } = useStore(draft.state);
  const { columns = 0, edits = 0 } = lost ?? {};
  return (
    <Question
      isOpen={lost !== undefined}
      title={t('lostWork.title')}
      back={t('lostWork.takeBack')}
      answers={[
        {
          label: t('lostWork.accept'),
          isDestructive: true,
          onChoose: () => draft.settleLoss('accept'),
        },
      ]}
      onClose={() => draft.settleLoss('takeBack')}
    >
      {columns > 0 && t('lostWork.columns', { columns })}{' '}
      {edits > 0 && t('lostWork.edits', { edits })}
    </Question>
  );
}
