import { msg, type Message } from '#messages';
import { isBlankCell, problemOf, type Problem, type RowFault, type SourceRow } from '#protocol';

const FAULT_MESSAGES: Record<RowFault, Message> = {
  stray_quote: msg('rowShape.strayQuote'),
  row_too_large: msg('rowShape.tooLarge'),
};

export function faultProblem(fault: RowFault): Problem {
  return problemOf(fault, FAULT_MESSAGES[fault]);
}

/** Why none of a row's cells can be trusted to be in its column, if that is so. */
export function findShapeProblem({ cells, fault }: SourceRow, width: number): Problem | undefined {
  if (fault) return faultProblem(fault);
  if (cells.length <= width) return undefined;
  const column = cells.findIndex((cell, index) => index >= width && !isBlankCell(cell));
  if (column === -1) return undefined;
  const message = msg('rowShape.extraCells', { width });
  return { ...problemOf('extra_cells', message), column };
}
