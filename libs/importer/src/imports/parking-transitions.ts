// How a background import's state changes while its rows are being received.
import { type ImportState, isFullyParked, type Parked, sentence } from '#protocol';
import { guarded, mustWait, outOfOrder, running, sheetAt } from './transitions.js';

export function parkedOf(state: ImportState, index: number): Parked {
  const { parked } = sheetAt(state, index);
  if (!parked || state.sheets.slice(0, index).some((sheet) => !sheet.parked?.isComplete))
    throw mustWait(index);
  return parked;
}

export function withParked(
  state: ImportState,
  index: number,
  changes: Partial<Parked>,
): ImportState {
  const parked = { ...parkedOf(state, index), ...changes };
  return { ...state, sheets: state.sheets.with(index, { ...sheetAt(state, index), parked }) };
}

export function parkingFinished(state: ImportState, index: number, position: number): ImportState {
  const parked = parkedOf(state, index);
  if (parked.position !== position) throw outOfOrder(parked);
  const next = resumed(withParked(state, index, { isComplete: true, progress: 1 }));
  // What shows already need not wait until the table has been emptied.
  return isFullyParked(next) ? guarded(next, (sheet) => sheet.parked?.rows ?? 0) : next;
}

/** Receiving if the server still lacks rows of a background import, and otherwise running. */
export function resumed(state: ImportState): ImportState {
  const isReceiving = state.background && !isFullyParked(state);
  return isReceiving
    ? { ...state, status: 'receiving', ...sentence('reason', undefined) }
    : running(state);
}
