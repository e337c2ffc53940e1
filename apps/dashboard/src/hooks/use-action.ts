import { useRef, useState } from 'react';
import { errorText } from '../i18n/server-text.js';

export interface Action<Input extends unknown[]> {
  run: (...input: Input) => void;
  isBusy: boolean;
  problem?: string;
}

/** Something that a click sets off. A second click while it runs does nothing. */
export function useAction<Input extends unknown[]>(
  work: (...input: Input) => Promise<void>,
): Action<Input> {
  const isRunning = useRef(false);
  const [state, setState] = useState<{ isBusy: boolean; problem?: string }>({ isBusy: false });

  function run(...input: Input): void {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ isBusy: true });
    work(...input)
      .then(() => setState({ isBusy: false }))
      .catch((error: unknown) => setState({ isBusy: false, problem: errorText(error) }))
      .finally(() => (isRunning.current = false));
  }
  return { ...state, run };
}
