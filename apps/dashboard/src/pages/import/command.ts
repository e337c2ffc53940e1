import type { ImportState } from '#protocol';
import { useAction, type Action } from '../../hooks/use-action.js';
import { useRowgate } from '../../hooks/use-rowgate.js';
import { reasonOf } from '../../i18n/server-text.js';
import { t } from '../../i18n/text.js';

type Command = 'keep' | 'cancelAndUndo' | 'undo' | 'undoWithRetries';

export interface CommandProps {
  state: ImportState;
  command: Action<[Command]>;
}

export function useCommand(id: string): CommandProps['command'] {
  const rowgate = useRowgate();
  return useAction(async (chosen: Command) => {
    if (chosen === 'undo') rowgate.remember(await rowgate.request('undo', { id }));
    else if (chosen === 'undoWithRetries')
      assertRetriesUndone(id, await rowgate.undoWithRetries(id));
    else await rowgate.cancel(id, chosen === 'cancelAndUndo');
  });
}

/** The page shows only its own import's undo, and would pass for the whole story. */
function assertRetriesUndone(id: string, states: readonly ImportState[]): void {
  const last = states.at(-1);
  if (last && last.id !== id)
    throw new Error(t('importActions.retryNotUndone', { reason: reasonOf(last) ?? '' }));
  const leftAlone = states.slice(0, -1).reduce((sum, { undo }) => sum + (undo?.leftAlone ?? 0), 0);
  if (leftAlone > 0) throw new Error(t('importActions.retryPartlyUndone', { leftAlone }));
}
