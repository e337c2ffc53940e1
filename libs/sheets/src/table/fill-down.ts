import { isBlankCell, isNonData, type Cell, type RowFlag, type SourceRow } from '#protocol';

/** Such a row's cells may be in the wrong columns, so what they would pass down is unknown. */
const MISPLACED: readonly (RowFlag | undefined)[] = ['stray_quote', 'shifted', 'joined_lines'];

/** Gives a blank cell in each of these columns the value above it. */
export function fillerOf(positions: readonly number[]): (row: SourceRow) => SourceRow {
  const above = new Map<number, Cell>();
  return (row) => {
    if (isNonData(row.flag)) return row;
    if (MISPLACED.includes(row.flag)) {
      above.clear();
      return row;
    }
    const cells = [...row.cells];
    for (const position of positions) {
      const cell = cells[position];
      const value = above.get(position);
      if (cell !== undefined && !isBlankCell(cell)) {
        // The label of what may be a total must not become the value of the rows below.
        if (row.flag) above.delete(position);
        else above.set(position, cell);
      } else if (value !== undefined) {
        while (cells.length < position) cells.push('');
        cells[position] = value;
      }
    }
    return { ...row, cells };
  };
}
