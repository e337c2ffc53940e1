import { cellText, isBlankCell, type SourceRow } from '#protocol';

export function filledCount({ cells }: SourceRow): number {
  return cells.filter((cell) => !isBlankCell(cell)).length;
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
