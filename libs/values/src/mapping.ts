// The one way from a row's cells to its fields' values: for the server, the review, `onRows` and downloads.
import {
  cellText,
  FIXED_CONVENTIONS,
  type Cell,
  type ColumnPlan,
  type Conventions,
  type SheetPlan,
  type ValueType,
} from '#protocol';
import { createCast } from './casts/cast.js';
import { createMarkerTest } from './common/null-markers.js';
import type { Cast } from './common/rejection.js';

/** Where a field's value comes from. */
export type ValueSource =
  | ({ kind: 'column'; position: number } & Pick<ColumnPlan, 'conventions' | 'values'>)
  | { kind: 'fixed'; value: string };

export interface MappedField {
  field: string;
  source: ValueSource;
}

type Cells = readonly Cell[];

export type FieldReader = (cells: Cells) => ReturnType<Cast>;

/** A plan lists its columns and fixed values. This turns it round, to say what each field gets. */
export function mappingOf({
  columns,
  fixed = [],
}: Pick<SheetPlan, 'columns' | 'fixed'>): MappedField[] {
  const fromColumns = columns.flatMap((column, position) =>
    column.field === undefined
      ? []
      : { field: column.field, source: columnSource(column, position) },
  );
  const fromFixed = fixed.map(({ field, value }): MappedField => ({
    field,
    source: { kind: 'fixed', value },
  }));
  return [...fromColumns, ...fromFixed];
}

export function columnSource(
  { conventions, values }: Pick<ColumnPlan, 'conventions' | 'values'>,
  position: number,
): ValueSource {
  return { kind: 'column', position, conventions, values };
}

/** The position of the cell to which a problem with the value is pinned, if there is one. */
export function positionOf(source: ValueSource | undefined): number | undefined {
  return source?.kind === 'column' ? source.position : undefined;
}

/** How the source writes its numbers and dates. */
export function conventionsOf(source: ValueSource | undefined): Conventions | undefined {
  return source?.kind === 'fixed' ? FIXED_CONVENTIONS : source?.conventions;
}

/** What the file or the person wrote, before any value mapping. */
export function writtenText(source: ValueSource | undefined, cells: Cells): string {
  const cell = source?.kind === 'fixed' ? source.value : cells[source?.position ?? -1];
  return cellText(cell).trim();
}

/** Gives the cell that is to be cast. The row stays as it is, so that a failed one keeps the file's text. */
export function createCellSource(source: ValueSource): (cells: Cells) => Cell {
  if (source.kind === 'fixed') return () => source.value;
  const { position, conventions, values = [] } = source;
  const isMarker = createMarkerTest(conventions?.nulls);
  if (values.length === 0 && !isMarker) return (cells) => cells[position] ?? '';
  const texts = values.length > 0 ? new Map(values) : undefined;
  return (cells) => {
    const cell = cells[position] ?? '';
    // A mapping says more than a marker does, and its result is meant as it stands.
    const mapped = texts?.get(cellText(cell).trim());
    return mapped ?? (isMarker?.(cell) ? '' : cell);
  };
}

/** Gives a field's value in canonical form, null for a blank, or why there is none. */
export function createFieldReader(type: ValueType, source: ValueSource): FieldReader {
  const cellOf = createCellSource(source);
  const cast = createCast(type, conventionsOf(source));
  if (source.kind === 'column') return (cells) => cast(cellOf(cells));
  const value = cast(cellOf([]));
  return () => value;
}
