import type { ReactNode } from 'react';
import { Question } from '../components/question.js';
import { useStore } from '../hooks/use-rowgate.js';
import type { Loss, WidgetSession } from './widget-session.js';

const STOP = { title: 'Stop the import?', back: 'Let it run', answer: 'Stop and close' };

const WORDING: Record<Loss, typeof STOP & { text: string }> = {
  edits: {
    title: 'Close without importing?',
    back: 'Keep editing',
    answer: 'Close and drop the edits',
    text: 'What you changed in the review will be lost.',
  },
  import: {
    ...STOP,
    text: 'It is still running. The rows so far are kept, and the rest are not imported.',
  },
  delivery: { ...STOP, text: 'It is still running. The remaining rows will not be imported.' },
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
