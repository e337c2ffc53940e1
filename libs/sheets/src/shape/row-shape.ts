import { cellText, isBlankCell, type Cell, type SourceRow } from '#protocol';

/** Stands before the header of each file but the first, when files are joined end to end. */
const BYTE_ORDER_MARK = /^(\ufeff|ï»¿)("(.*)"$)?/;

/** A cell as it would be if it were a column's name. */
export function nameIn(cell: Cell | undefined): string {
  return cellText(cell).replace(BYTE_ORDER_MARK, '$3').trim();
}

export function hasSameTexts(one: SourceRow, other: SourceRow): boolean {
  const longer = one.cells.length > other.cells.length ? one : other;
  return longer.cells.every(
    (_, column) => nameIn(one.cells[column]) === nameIn(other.cells[column]),
  );
}

/** Puts a dash for each null marker that a person has named, so that it passes for no word or number. */
export function withoutMarkers(row: SourceRow, markers: readonly string[]): SourceRow {
  const isMarker = (cell: Cell): boolean => markers.includes(cellText(cell).trim());
  if (!row.cells.some(isMarker)) return row;
  return { ...row, cells: row.cells.map((cell) => (isMarker(cell) ? '-' : cell)) };
}

export function filledCount({ cells }: SourceRow): number {
  return cells.filter((cell) => !isBlankCell(cell)).length;
}

export function filledCells({ cells }: SourceRow): Cell[] {
  return cells.filter((cell) => !isBlankCell(cell));
}

/** Whether a blank row lies between the two. */
export function hasGapAbove(row: SourceRow, previous: SourceRow | undefined): boolean {
  return previous !== undefined && row.number > previous.number + 1;
}

/** As `Sales, March` is, when its comma is taken for a delimiter. */
export function isCutProse(row: SourceRow): boolean {
  const [, ...rest] = filledCells(row);
  return rest.length > 0 && rest.every((cell) => cellText(cell).startsWith(' '));
}

export function isFence(row: SourceRow): boolean {
  return /^(`{3,}|~{3,}) ?[\w-]*$/.test(firstText(row)) && filledCount(row) === 1;
}

/** Of equally common values, the one that got there first. */
export function commonest<Value>(values: readonly Value[]): Value | undefined {
  const counts = new Map<Value, number>();
  let best: { value: Value; count: number } | undefined;
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count > (best?.count ?? 0)) best = { value, count };
  }
  return best?.value;
}

export function firstFilled({ cells }: SourceRow): number {
  return cells.findIndex((cell) => !isBlankCell(cell));
}

/** The number of cells up to the last that isn't blank. */
export function extent({ cells }: SourceRow): number {
  return cells.findLastIndex((cell) => !isBlankCell(cell)) + 1;
}

export function firstText(row: SourceRow): string {
  return cellText(row.cells[firstFilled(row)]).trim();
}

/** The upper one of two middles, and 0 for no values. */
export function median(values: number[]): number {
  return quantile(values, 0.5);
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)] ?? 0;
}
