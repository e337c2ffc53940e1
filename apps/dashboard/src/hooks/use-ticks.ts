import { useEffect, useState } from 'react';

/** A count that goes up at this interval, for as long as it is wanted. */
export function useTicks(intervalMs: number, isWanted = true): number {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    if (!isWanted) return undefined;
    const timer = setInterval(() => setTicks((count) => count + 1), intervalMs);
    return () => clearInterval(timer);
  }, [intervalMs, isWanted]);
  return ticks;
}
