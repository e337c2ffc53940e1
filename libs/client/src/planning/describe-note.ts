import type { SheetNote } from '#sheets';
import { formatCount, formatRows } from '../common/format.js';

const LONGEST_QUOTE = 60;

export function describeNote({ kind, row, count, text = '' }: SheetNote): string {
  const isOne = count === 1;
  switch (kind) {
    case 'rows_above':
      return `${formatRows(count)} above the header, from row ${row} on, will not be imported.`;
    case 'footer':
      return `Row ${row} looks like a total or a note rather than data: "${text.slice(0, LONGEST_QUOTE)}".`;
    case 'hidden_rows':
      return `${formatRows(count)} ${isOne ? 'is' : 'are'} hidden or filtered out, from row ${row} on, and will be imported too.`;
    case 'merged_cells':
      return `Cells are merged in ${formatCount(count)} ${isOne ? 'place' : 'places'}, from row ${row} on. Only the first cell of each holds the value.`;
    case 'joined_lines':
      return `Row ${row} has a quoted cell that spans lines which look like rows. Check it for stray quotation marks.`;
  }
}
