import { useEffect, useState, type ReactNode } from 'react';
import { guardNavigation } from '../shell/address.js';
import { Question } from './question.js';

/** Asks before changes that are only in this page are lost with it. */
export function LeaveGuard({ isWanted }: { isWanted: boolean }): ReactNode {
  const [asking, setAsking] = useState<{ leave: () => void }>();
  useEffect(() => {
    if (!isWanted) return undefined;
    const hold = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', hold);
    const release = guardNavigation((leave) => setAsking({ leave }));
    return () => {
      removeEventListener('beforeunload', hold);
      release();
    };
  }, [isWanted]);
  return (
    <Question
      isOpen={asking !== undefined}
      title="Leave without your changes?"
      back="Stay"
      answers={[{ label: 'Leave', isDestructive: true, onChoose: () => asking?.leave() }]}
      onClose={() => setAsking(undefined)}
    >
      They have not been saved, and will be lost.
    </Question>
  );
}
