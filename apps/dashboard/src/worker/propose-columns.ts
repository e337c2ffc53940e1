import { matchSheet, type Face } from '#client';
import { safeColumnNames } from '#matching';
import type { ColumnDraft, SheetView, Target } from '../model/draft-state.js';

export function proposeColumns(
  view: Omit<SheetView, 'topRows'> | undefined,
  target: Target,
  face: Face,
): ColumnDraft[] {
  const { header = [], rows = [], reading = {} } = view ?? {};
  if (target.kind === 'none') return header.map((text) => ({ header: text }));
  if (target.kind === 'new') {
    const names = safeColumnNames(header);
    return header.map((text, position) => ({ header: text, field: names[position] }));
  }

  const matches = matchSheet({ header, rows, reading }, target, { face });
  return matches.map(({ sure, offers }, position) => ({
    header: header[position] ?? '',
    field: sure?.field,
    reason: sure?.reason,
    offers: sure ? [sure, ...offers] : offers,
  }));
}
