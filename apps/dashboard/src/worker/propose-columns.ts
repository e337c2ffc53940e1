import { proposeMatches, safeColumnNames } from '#matching';
import type { ColumnDraft, SheetView, Target } from '../model/draft-state.js';

export function proposeColumns(
  view: Pick<SheetView, 'header' | 'rows'> | undefined,
  target: Target,
): ColumnDraft[] {
  const { header = [], rows = [] } = view ?? {};
  if (target.kind === 'none') return header.map((text) => ({ header: text }));
  if (target.kind === 'new') {
    const names = safeColumnNames(header);
    return header.map((text, position) => ({ header: text, field: names[position] }));
  }

  const { importer, memory } = target;
  const samples = header.map((text, position) => ({
    header: text,
    cells: rows.map(({ cells }) => cells[position] ?? ''),
  }));
  const matches = proposeMatches(samples, importer.fields, {
    memory,
    subject: importer.name,
    keepsLeftOut: true,
  });
  return matches.map(({ sure, offers }, position) => ({
    header: header[position] ?? '',
    field: sure?.field,
    reason: sure?.reason,
    offers: sure ? [sure, ...offers] : offers,
  }));
}
