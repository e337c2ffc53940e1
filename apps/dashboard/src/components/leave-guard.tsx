import type { ReactNode } from 'react';
import { useLeaveGuard } from '../hooks/use-leave-guard.js';
import { Question } from './question.js';

/** Asks before changes that are only in this page are lost with it. */
export function LeaveGuard({ isWanted }: { isWanted: boolean }): ReactNode {
  const guard = useLeaveGuard(isWanted);
  return (
    <Question
      isOpen={guard.isAsking}
      title="Leave without your changes?"
      back="Stay"
      answers={[{ label: 'Leave', isDestructive: true, onChoose: guard.proceed }]}
      onClose={guard.dismiss}
    >
      They have not been saved, and will be lost.
    </Question>
  );
}
