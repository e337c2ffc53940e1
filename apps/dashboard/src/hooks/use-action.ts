import { useEffect, useRef, useState } from 'react';
import { hasErrorCode } from '#protocol';
import { errorText } from '../i18n/server-text.js';
import { useRowgate } from './use-rowgate.js';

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
  const [state, setState] = useState<{ isBusy: boolean; error?: unknown }>({ isBusy: false });
  const { isBusy, error } = state;
  const { link } = useRowgate();

  // That the server can't be reached stops being true when it can.
  useEffect(() => {
    if (!hasErrorCode(error, 'disconnected')) return;
    return link.subscribe(() => link.get().status === 'online' && setState({ isBusy: false }));
  }, [link, error]);

  function run(...input: Input): void {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ isBusy: true });
    work(...input)
      .then(() => setState({ isBusy: false }))
      .catch((thrown: unknown) => setState({ isBusy: false, error: thrown }))
      .finally(() => (isRunning.current = false));
  }
  return { isBusy, problem: error === undefined ? undefined : errorText(error), run };
}
