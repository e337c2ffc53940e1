import type { ImportState } from '#protocol';
import type { Action } from '../../hooks/use-action.js';

export type Command = 'keep' | 'cancelAndUndo' | 'undo';

export interface CommandProps {
  state: ImportState;
  command: Action<[Command]>;
}
