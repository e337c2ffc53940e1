import { useEffect, useState } from 'react';
import { guardNavigation } from '../state/address.js';

interface HeldLeaving {
  isAsking: boolean;
  /** Asks about another action that would lose the changes. */
  ask: (action: () => void) => void;
  /** Does what was held back. */
  proceed: () => void;
  dismiss: () => void;
}

/** Holds back leaving the page, for the caller to ask about. The browser asks about closing the tab. */
export function useLeaveGuard(isWanted: boolean): HeldLeaving {
  const [held, setHeld] = useState<{ action: () => void }>();
  useEffect(() => {
    if (!isWanted) return undefined;
    const hold = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', hold);
    const release = guardNavigation((action) => setHeld({ action }));
    return () => {
      removeEventListener('beforeunload', hold);
      release();
    };
  }, [isWanted]);
  return {
    isAsking: held !== undefined,
    ask: (action) => setHeld({ action }),
    proceed: () => held?.action(),
    dismiss: () => setHeld(undefined),
  };
}
