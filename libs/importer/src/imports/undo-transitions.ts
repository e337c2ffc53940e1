// How an import's state changes while it is being undone. Its counts stay, as a record of what it did.
import { msg, type Message } from '#messages';
import { KeyedError, sentence, whyNoUndo, type ImportState, type SheetState } from '#protocol';

export function assertUndoable(state: ImportState): void {
  const obstacle = whyNoUndo(state);
  if (obstacle !== undefined)
    throw new KeyedError('cannot_undo', msg('undo.impossible', { obstacle }));
}

export function undoBegun(state: ImportState, total: number): ImportState {
  return {
    ...state,
    status: 'undoing',
    ...sentence('reason', undefined),
    crashes: undefined,
    undo: { total, done: 0, leftAlone: 0 },
  };
}

export function undoAdvanced(state: ImportState, entries: number, leftAlone: number): ImportState {
  const { undo = { total: entries, done: 0, leftAlone: 0 } } = state;
  return {
    ...state,
    undo: { ...undo, done: undo.done + entries, leftAlone: undo.leftAlone + leftAlone },
  };
}

/** An undo that runs in one transaction, before its start or after its rollback. */
export function undoRewound(state: ImportState): ImportState {
  return { ...state, undo: { total: state.undo?.total ?? 0, done: 0, leftAlone: 0 } };
}

export function undone(state: ImportState): ImportState {
  return {
    ...state,
    status: 'undone',
    sheets: state.sheets.map((sheet): SheetState => ({ ...sheet, status: 'undone' })),
  };
}

/** Back to how it had ended, which its last sheet still tells. Undo can then be asked for again. */
export function undoStopped(state: ImportState, cause: Message): ImportState {
  const status = state.sheets.at(-1)?.status ?? 'failed';
  const key = state.undo?.done ? 'reason.undoStopped' : 'reason.nothingUndone';
  return {
    ...state,
    status: status === 'waiting' ? 'cancelled' : status,
    ...sentence('reason', msg(key, { cause })),
    undoneBy: state.undo?.done || status === 'undone' ? state.undoneBy : undefined,
  };
}

/** Halfway through the undo of a `replace`, a table has neither its old rows nor its new ones. */
export function undoesAtOnce({ sheets }: ImportState): boolean {
  return sheets.some(({ removed = 0 }) => removed > 0);
}
