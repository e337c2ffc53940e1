import { matchSheet, type Face, type ImporterTarget } from '#client';
import { safeColumnNames } from '#matching';
import type { FixedValue } from '#protocol';
import { isFieldSettled } from '../model/carry-work.js';
import type { ColumnDraft, SheetView, Target } from '../model/draft-state.js';

type Sample = Pick<SheetView, 'header' | 'rows' | 'reading'>;

/** What a person has chosen so far, which the proposal goes round. */
interface Work {
  columns?: readonly (ColumnDraft | undefined)[];
  fixed?: readonly FixedValue[];
}

export function proposeColumns(
  view: Sample | undefined,
  target: Target,
  face: Face,
  work: Work = {},
): ColumnDraft[] {
  if (!view) return [];
  if (target.kind === 'none') return view.header.map((header) => ({ header }));
  if (target.kind === 'importer') return matchColumns(view, target, face, work);

  const names = safeColumnNames(view.header);
  return view.header.map((header, position) => {
    const earlier = work.columns?.[position];
    return { ...earlier, header, field: earlier?.confirmed ? earlier.field : names[position] };
  });
}

function matchColumns(
  view: Sample,
  target: ImporterTarget,
  face: Face,
  { columns = [], fixed }: Work,
): ColumnDraft[] {
  const isOffered = (field: string | undefined): boolean =>
    field === undefined || target.importer.fields.some(({ name }) => name === field);
  const chosen = new Map<number, string | null>();
  for (const [position, column] of columns.entries()) {
    if (column && isFieldSettled(column) && isOffered(column.field))
      chosen.set(position, column.field ?? null);
  }
  // A fixed value gives way to a column that has taken its field since.
  const taken = new Set(columns.map((column) => column?.field));
  const inUse = fixed?.filter(({ field, value }) => value.trim() !== '' && !taken.has(field));

  const matches = matchSheet(view, target, { face, chosen, fixed: inUse });
  return matches.map(({ sure, offers }, position) => {
    const header = view.header[position] ?? '';
    const earlier = columns[position];
    if (chosen.has(position)) return { ...earlier, header };
    return {
      header,
      conventions: earlier?.conventions,
      field: sure?.field,
      reason: sure?.reason,
      offers: sure ? [sure, ...offers] : offers,
    };
  });
}
