import type { ReactNode } from 'react';
import { useLeaveGuard } from '../hooks/use-leave-guard.js';
import { t } from '../i18n/text.js';
import { Question } from './question.js';

/** Asks before changes that are only in this page are lost with it. */
export function LeaveGuard({ isWanted }: { isWanted: boolean }): ReactNode {
  const guard = useLeaveGuard(isWanted);
  return (
    <Question
      isOpen={guard.isAsking}
      title={t('leaveGuard.title')}
      back={t('leaveGuard.stay')}
      answers={[{ label: t('leaveGuard.leave'), isDestructive: true, onChoose: guard.proceed }]}
      onClose={guard.dismiss}
    >
      {t('leaveGuard.warning')}
    </Question>
  );
}
