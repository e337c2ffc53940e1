import { useEffect, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';

const waiting = new Set<() => void>();
const channel = new MessageChannel();

channel.port1.onmessage = () => {
  const [show] = waiting;
  if (!show) return;
  waiting.delete(show);
  flushSync(show);
};

/**
 * Mounts its children in a task of their own, so that a large page never blocks input for long.
 * React's transitions don't serve here: any progress report makes them start again, in one piece.
 */
export function Later({ children }: { children: ReactNode }): ReactNode {
  const [isShown, setShown] = useState(false);
  useEffect(() => {
    const show = (): void => setShown(true);
    waiting.add(show);
    channel.port2.postMessage(null);
    return () => void waiting.delete(show);
  }, []);
  return isShown ? children : null;
}
