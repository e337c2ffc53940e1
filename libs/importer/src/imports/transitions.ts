// How an import's state may change. Each function gives a new state, or throws a refusal.
import {
  hasEnded,
  noCounts,
  RowgateError,
  sumCounts,
  type Counts,
  type ImportState,
  type ImportStatus,
  type SheetOutlook,
  type SheetState,
  type StartRequest,
} from '#protocol';

export interface Advance {
  position: number;
  progress: number;
  counts: Counts;
  noUndo?: string;
}

export function started({ id, file, plan }: StartRequest, outlooks: SheetOutlook[]): ImportState {
  const now = Date.now();
  const sheets = plan.sheets.map(({ name, importer, expectedRows }, index): SheetState => ({
    name,
    importer,
    status: index === 0 ? 'running' : 'waiting',
    position: 0,
    progress: 0,
    expectedRows,
    ...noCounts(),
    noUndo: outlooks[index]?.noUndo,
  }));
  return { id, status: 'running', file, sheets, startedAt: now, updatedAt: now, revision: 1 };
}

export function assertOpen({ status }: ImportState): void {
  if (hasEnded(status))
    throw new RowgateError('import_ended', `The import has ended: it is ${status}.`);
}

/** Sheets are sent one after another, in the plan's order. */
export function currentSheet(state: ImportState, index: number): SheetState {
  const sheet = state.sheets[index];
  if (!sheet) throw new RowgateError('bad_request', `The import has no sheet ${index}.`);
  if (sheet.status === 'waiting') {
    throw new RowgateError('out_of_order', `Sheet ${index} must wait for the sheets before it.`);
  }
  return sheet;
}

export function advanced(state: ImportState, index: number, advance: Advance): ImportState {
  const sheet = currentSheet(state, index);
  const sheets = state.sheets.with(index, {
    ...sheet,
    ...sumCounts([sheet, advance.counts]),
    position: advance.position,
    progress: Math.max(sheet.progress, advance.progress),
    noUndo: sheet.noUndo ?? advance.noUndo,
  });
  return { ...state, sheets };
}

export function finished(state: ImportState, index: number, position: number): ImportState {
  const sheet = currentSheet(state, index);
  if (sheet.position !== position) throw outOfOrder(sheet);
  if (sheet.status === 'completed') return state;

  const sheets = state.sheets.with(index, { ...sheet, status: 'completed', progress: 1 });
  const next = sheets[index + 1];
  if (!next) return { ...state, status: 'completed', sheets };
  return { ...state, sheets: sheets.with(index + 1, { ...next, status: 'running' }) };
}

/** Gives the import a status, which the sheet in hand shares, and at an ending the later ones too. */
export function withStatus(state: ImportState, status: ImportStatus, reason?: string): ImportState {
  const sheets = state.sheets.map((sheet) => {
    const isSpared =
      sheet.status === 'completed' || (sheet.status === 'waiting' && !hasEnded(status));
    return isSpared ? sheet : { ...sheet, status };
  });
  return { ...state, status, reason, sheets };
}

export function outOfOrder({ position }: SheetState): RowgateError {
  return new RowgateError('out_of_order', `The server is at row ${position}; go on from there.`);
}
