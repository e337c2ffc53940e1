// How an import's state may change. Each function gives a new state, or throws a refusal.
import { type Message, msg } from '#messages';
import {
  type Counts,
  hasEnded,
  type ImportState,
  type ImportStatus,
  KeyedError,
  noCounts,
  type Remark,
  RowgateError,
  runKindOf,
  sentence,
  type SheetPreview,
  type SheetState,
  type StartRequest,
  sumCounts,
  withRemarks,
} from '#protocol';
import type { Destination, SheetWriter } from '../destinations/destination.js';
import { findTrippedGuard } from './guards.js';

export interface Advance {
  position: number;
  progress: number;
  counts: Counts;
  noUndo?: Message;
  remarks?: Remark[];
}

export function started(
  { id, file, plan }: StartRequest,
  { writers }: Destination,
  previews: SheetPreview[],
  startedBy: string,
): ImportState {
  const now = Date.now();
  const kind = runKindOf(plan);
  const sheets = plan.sheets.map(
    (
      { name, importer, mode = 'create', expectedRows, allowEmpty, cutOffAt, fromFailedRows },
      index,
    ): SheetState => ({
      name,
      importer,
      importerLabel: labelBeside(importer, writers[index]),
      mode,
      status: 'waiting',
      position: 0,
      progress: 0,
      expectedRows,
      allowEmpty,
      cutOffAt,
      fromFailedRows,
      ...noCounts(),
      parked: kind.background
        ? { position: 0, progress: 0, rows: 0, isComplete: false }
        : undefined,
      removed: kind.dryRun ? previews[index]?.removes : undefined,
      blindSpot: previews[index]?.blindSpot,
      blindSpotI18n: previews[index]?.blindSpotI18n,
      noUndo: previews[index]?.noUndo,
      noUndoI18n: previews[index]?.noUndoI18n,
    }),
  );
  const state: ImportState = {
    id,
    status: 'receiving',
    ...kind,
    file,
    sheets,
    startedBy,
    review: plan.review ? true : undefined,
    retryOf: plan.retryOf,
    receivedBytes: 0,
    startedAt: now,
    updatedAt: now,
    expiresAt: now,
    revision: 0,
  };
  return kind.background ? state : running(state);
}

/** Notes each sheet's table as it is now, unless it has been noted before. */
export function withTableVersions(state: ImportState, { writers }: Destination): ImportState {
  const sheets = state.sheets.map((sheet, index) => ({
    ...sheet,
    tableVersion: sheet.tableVersion ?? writers[index]?.version,
  }));
  return { ...state, sheets };
}

export function assertOpen({ status }: ImportState): void {
  if (hasEnded(status)) throw importEnded(status);
}

export function importEnded(status: ImportStatus): RowgateError {
  return new KeyedError('import_ended', msg('import.ended', { status }));
}

export function sheetAt({ sheets }: ImportState, index: number): SheetState {
  const sheet = sheets[index];
  if (!sheet) throw new RowgateError('bad_request', `The import has no sheet ${index}.`);
  return sheet;
}

/** Sheets are applied one after another, in the plan's order. */
export function currentSheet(state: ImportState, index: number): SheetState {
  const sheet = sheetAt(state, index);
  if (sheet.status === 'waiting') throw mustWait(index);
  return sheet;
}

/** Sets the first sheet going that has not been completed. */
export function running(state: ImportState): ImportState {
  const index = state.sheets.findIndex(({ status }) => status !== 'completed');
  const sheets = state.sheets.map((sheet, each): SheetState =>
    each === index ? { ...sheet, status: 'running' } : sheet,
  );
  return {
    ...state,
    status: index === -1 ? 'completed' : 'running',
    ...sentence('reason', undefined),
    sheets,
  };
}

export function advanced(state: ImportState, index: number, advance: Advance): ImportState {
  const sheet = currentSheet(state, index);
  const remarks = withRemarks(sheet.remarks ?? [], advance.remarks ?? []);
  const sheets = state.sheets.with(index, {
    ...withNoUndo(sheet, advance.noUndo),
    ...(remarks.length > 0 && { remarks }),
    ...sumCounts([sheet, advance.counts]),
    position: advance.position,
    progress: Math.max(sheet.progress, advance.progress),
  });
  return { ...state, sheets };
}

export function withRemoved(
  state: ImportState,
  index: number,
  removed: number,
  noUndo: Message | undefined,
): ImportState {
  const sheet = sheetAt(state, index);
  return {
    ...state,
    sheets: state.sheets.with(index, { ...withNoUndo(sheet, noUndo), removed }),
  };
}

export function finished(state: ImportState, index: number, position: number): ImportState {
  const sheet = currentSheet(state, index);
  if (sheet.position !== position) throw outOfOrder(sheet);
  const next = running({
    ...state,
    sheets: state.sheets.with(index, { ...sheet, status: 'completed', progress: 1 }),
  });

  const { failed } = sumCounts(next.sheets);
  // A review is about the rows alone, so those that pass keep their counts.
  if (next.status !== 'completed' || !next.atomic || next.review) return next;
  // Where rows have failed, that is the better reason why none would go in.
  const checked = guarded(next, ({ created }) => created + failed);
  if (checked !== next || failed === 0) return checked;
  const reason = next.dryRun
    ? msg('reason.wouldRollBack', { failed })
    : msg('reason.rolledBack', { failed });
  return { ...stopped(next, 'failed', reason), rolledBack: true };
}

/** The same state, unless a guard trips. `rowsOf` is as for `findTrippedGuard`. */
export function guarded(state: ImportState, rowsOf: (sheet: SheetState) => number): ImportState {
  const tripped = findTrippedGuard(state, rowsOf);
  return tripped ? { ...stopped(state, 'failed', tripped.reason), guard: tripped.guard } : state;
}

/** Stops the import short. An all-or-nothing one loses its rows by that. */
export function stopped(before: ImportState, status: ImportStatus, reason?: Message): ImportState {
  // Nobody comes back for a review.
  if (before.review && status === 'interrupted') return stopped(before, 'cancelled', reason);
  // An interrupted dry run keeps its scratch tables, and goes on from where it is.
  const isLost = before.atomic && (hasEnded(status) || !before.dryRun);
  const sheets = before.sheets.map((sheet): SheetState => {
    const isKept =
      (sheet.status === 'completed' && !isLost) ||
      (sheet.status === 'waiting' && !hasEnded(status));
    return isKept ? sheet : { ...(isLost ? rolledBack(sheet) : sheet), status };
  });
  return { ...before, status, ...sentence('reason', reason), sheets };
}

/** An all-or-nothing import at the start of its transaction. */
export function rewound(state: ImportState): ImportState {
  const sheets = state.sheets.map((sheet): SheetState => ({
    ...sheet,
    ...noCounts(),
    status: 'waiting',
    position: 0,
    progress: 0,
    removed: undefined,
    remarks: undefined,
  }));
  return running({ ...state, sheets });
}

export function outOfOrder({ position }: { position: number }): RowgateError {
  return new RowgateError('out_of_order', `The server is at row ${position}; go on from there.`);
}

export function mustWait(index: number): RowgateError {
  return new RowgateError('out_of_order', `Sheet ${index} must wait for the sheets before it.`);
}

function labelBeside(name: string, writer: SheetWriter | undefined): string | undefined {
  return writer?.importerLabel === name ? undefined : writer?.importerLabel;
}

/** The first reason stays. */
function withNoUndo(sheet: SheetState, why: Message | undefined): SheetState {
  return sheet.noUndo === undefined && why ? { ...sheet, ...sentence('noUndo', why) } : sheet;
}

function rolledBack(sheet: SheetState): SheetState {
  return {
    ...sheet,
    created: 0,
    updated: 0,
    unchanged: 0,
    skipped: sheet.read - sheet.failed,
    removed: undefined,
  };
}
