import { cellText, isNonData, isRowDoubt, type Cell, type Edits, type SourceRow } from '#protocol';

/** Gives a row as the person corrected it, or nothing if it is left out or is no data. */
export type RowEditor = (row: SourceRow) => SourceRow | undefined;

/** The review and the server both use this, so that what was seen is what goes in. */
export function createRowEditor(edits: Edits | undefined, keepsDoubtfulRows = false): RowEditor {
  const kept = new Set(edits?.kept);
  const correct: RowEditor = edits ? createCorrector(edits) : (row) => row;

  return (row) => {
    const { number, cells, flag } = row;
    if (flag === undefined) return correct(row);
    if (isNonData(flag)) return kept.has(number) ? correct({ number, cells }) : undefined;
    const isKept = isRowDoubt(flag) && (keepsDoubtfulRows || kept.has(number));
    return correct(isKept ? { number, cells } : row);
  };
}

function createCorrector({ cells, replacements, leftOut }: Edits): RowEditor {
  const unwanted = new Set(leftOut);
  const byRow = new Map<number, Map<number, string>>();
  for (const [row, column, text] of cells) innerMap(byRow, row).set(column, text);
  const byColumn = new Map<number, Map<string, string>>();
  for (const [column, from, to] of replacements) innerMap(byColumn, column).set(from, to);

  return (row) => {
    if (unwanted.has(row.number)) return undefined;
    let edited = row.cells;
    for (const [column, texts] of byColumn) {
      const text = texts.get(cellText(row.cells[column]).trim());
      if (text !== undefined) edited = withCell(edited, column, text);
    }
    for (const [column, text] of byRow.get(row.number) ?? [])
      edited = withCell(edited, column, text);
    return edited === row.cells ? row : { ...row, cells: edited };
  };
}

function innerMap<Key>(outer: Map<number, Map<Key, string>>, key: number): Map<Key, string> {
  const inner = outer.get(key) ?? new Map<Key, string>();
  outer.set(key, inner);
  return inner;
}

function withCell(cells: readonly Cell[], column: number, text: string): Cell[] {
  const length = Math.max(cells.length, column + 1);
  return Array.from({ length }, (_, position) =>
    position === column ? text : (cells[position] ?? ''),
  );
}
