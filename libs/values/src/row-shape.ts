import { msg, type Message } from '#messages';
import {
  isBlankCell,
  isRowDoubt,
  isRowFault,
  problemOf,
  reasonForFlag,
  type Problem,
  type RowFault,
  type SourceRow,
} from '#protocol';

const FAULT_MESSAGES: Record<RowFault, Message> = {
  stray_quote: msg('rowShape.strayQuote'),
  row_too_large: msg('rowShape.tooLarge'),
};

export function faultProblem(fault: RowFault): Problem {
  return problemOf(fault, FAULT_MESSAGES[fault]);
}

/** Why a row fails as a whole, before any of its cells is read, if it does. */
export function findShapeProblem(row: SourceRow, width: number): Problem | undefined {
  const { flag } = row;
  if (isRowFault(flag)) return faultProblem(flag);
  if (!isRowDoubt(flag)) return findExtraCells(row, width);
  const message = msg('row.doubtful', { reason: reasonForFlag(flag) });
  return { ...problemOf('doubtful_row', message), doubt: flag };
}

function findExtraCells({ cells }: SourceRow, width: number): Problem | undefined {
  if (cells.length <= width) return undefined;
  const column = cells.findIndex((cell, index) => index >= width && !isBlankCell(cell));
  if (column === -1) return undefined;
  const message = msg('rowShape.extraCells', { width });
  return { ...problemOf('extra_cells', message), column };
}
