import { type Message, msg } from '#messages';
import type { Guard, ImportState, SheetState } from '#protocol';

// What stops an all-or-nothing import that would do harm, though no row of it has failed.

export interface TrippedGuard {
  guard: Guard;
  reason: Message;
}

/** `rowsOf` gives how many rows a sheet puts into its table, or at most could. */
export function findTrippedGuard(
  { sheets, review }: ImportState,
  rowsOf: (sheet: SheetState) => number,
): TrippedGuard | undefined {
  // A review is about the rows alone.
  if (review) return undefined;

  const cut = sheets.find(({ mode, cutOffAt }) => mode === 'replace' && cutOffAt !== undefined);
  if (cut?.cutOffAt !== undefined) {
    const { importer, cutOffAt: row } = cut;
    return { guard: 'lastRow', reason: msg('guard.cutOff', { importer, row }) };
  }

  const getsRows = (name: string): boolean =>
    sheets.some((sheet) => sheet.importer === name && rowsOf(sheet) > 0);
  const emptied = sheets.find(
    ({ mode, allowEmpty, importer }) => mode === 'replace' && !allowEmpty && !getsRows(importer),
  );
  return (
    emptied && { guard: 'allowEmpty', reason: msg('guard.empty', { importer: emptied.importer }) }
  );
}
