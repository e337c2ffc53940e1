import { isBlankCell, type Problem, type RowFault, type SourceRow } from '#protocol';

const FAULT_MESSAGES: Record<RowFault, string> = {
  stray_quote:
    'A quotation mark in this row is never closed, so its cells could not be told apart.',
  row_too_large: 'The row is larger than the database or the connection can take in one piece.',
};

export function faultProblem(fault: RowFault): Problem {
  return { code: fault, message: FAULT_MESSAGES[fault] };
}

/** Why none of a row's cells can be trusted to be in its column, if that is so. */
export function findShapeProblem({ cells, fault }: SourceRow, width: number): Problem | undefined {
  if (fault) return faultProblem(fault);
  if (cells.length <= width) return undefined;
  const column = cells.findIndex((cell, index) => index >= width && !isBlankCell(cell));
  if (column === -1) return undefined;
  const message = `The row has more cells than the header's ${width}, so its values may be in the wrong columns.`;
  return { code: 'extra_cells', message, column };
}
