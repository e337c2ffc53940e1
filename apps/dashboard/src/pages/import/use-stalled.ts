import { useEffect, useState } from 'react';
import { StallWatch } from '#client';
import type { ImportState } from '#protocol';

/** Whether the import is running, and yet has stood still for a while. */
export function useStalled(state: ImportState): boolean {
  const [isStalled, setStalled] = useState(false);
  const [watch] = useState(() => new StallWatch(setStalled));
  useEffect(() => watch.see(state), [watch, state]);
  useEffect(() => () => watch.stop(), [watch]);
  return isStalled;
}
