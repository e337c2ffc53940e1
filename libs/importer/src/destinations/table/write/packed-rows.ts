import type { SourceRow } from '#protocol';
import type { CheckedRow } from '../../../validation/checked-row.js';
import type { ReadRows } from '../../destination.js';

/**
 * Checked rows, kept as what they add to their batch, which is read again if they are ever needed.
 * As objects, they would take the collector longer than they took to check. Checking them again
 * would run an importer's own code twice for a row.
 */
export class PackedRows {
  private readonly numbers: number[] = [];
  /** Row after row, each value that is not its cell's very text. */
  private readonly differences: (string | null | undefined)[] = [];
  /** Those that have more to them than values, by their number. */
  private readonly whole = new Map<number, CheckedRow>();

  constructor(
    private readonly read: ReadRows,
    /** For each of a row's values, the position of its cell if it has one. */
    private readonly positions: readonly (number | undefined)[],
  ) {}

  add(row: CheckedRow): void {
    const { source, values, problems, defaulted, creationProblems } = row;
    if (problems.length > 0 || defaulted || creationProblems) {
      this.whole.set(source.number, row);
      return;
    }
    this.numbers.push(source.number);
    const { positions, differences } = this;
    for (let index = 0; index < positions.length; index++) {
      const position = positions[index];
      const value = values[index] ?? null;
      const isAsCell = position !== undefined && value === source.cells[position];
      differences.push(isAsCell ? undefined : value);
    }
  }

  unpack(): CheckedRow[] {
    const rows: CheckedRow[] = [];
    let next = 0;
    for (const source of this.read()) {
      const whole = this.whole.get(source.number);
      if (whole) rows.push(whole);
      else if (source.number === this.numbers[next])
        rows.push({ source, values: this.valuesOf(source, next++), problems: [] });
    }
    return rows;
  }

  private valuesOf({ cells }: SourceRow, place: number): (string | null)[] {
    const start = place * this.positions.length;
    return this.positions.map((position, index) => {
      const difference = this.differences[start + index];
      return difference === undefined ? (cells[position ?? -1] as string) : difference;
    });
  }
}
