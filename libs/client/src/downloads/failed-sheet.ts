import { list, messageBehind, t } from '#messages';
import {
  isBlankCell,
  nullsOf,
  type FailedRow,
  type FieldInfo,
  type ProblemCode,
  type SheetPlan,
  type ValueType,
} from '#protocol';
import {
  escapeText,
  MAX_XLSX_CELL_LENGTH,
  REASON_HEADER,
  type WrittenCell,
  type WrittenColumn,
} from '#sheets';
import { columnSource, mappingOf } from '#values';
import { columnTitle } from '../common/format.js';
import { createCellWriter, type CellWriter } from './cell-writer.js';
import type { FileFormat } from './file-format.js';

const REASON_WIDTH = 60;
const CUT_LENGTH = 100;

/** Past the last column, such a note is an extra cell, which fails its row until it is deleted. */
const HOLDS = {
  stray_quote: t('failedRows.heldForQuote'),
  doubtful_row: t('failedRows.heldForDoubt'),
  extra_cells: t('failedRows.heldForExtraCells'),
  row_too_large: t('failedRows.heldForSize'),
  cell_too_long: t('failedRows.heldForLongCell'),
};

/** Lays out one sheet's failed rows: the reason, the original columns, then the fixed values. */
export class FailedSheet {
  readonly columns: WrittenColumn[];
  private readonly writers: CellWriter[];
  private readonly writeUnplaced: CellWriter;
  private readonly fixedWriters: CellWriter[];

  constructor(
    { columns, fixed = [] }: SheetPlan,
    fields: readonly FieldInfo[],
    private readonly format: FileFormat,
    private readonly notes: readonly string[] = [],
  ) {
    const typeOf = (field: string | undefined): ValueType | undefined =>
      fields.find(({ name }) => name === field)?.type;
    // Null markers are written as blanks in every column, since a cell may yet be moved to another.
    const unplaced = { conventions: { nulls: nullsOf({ columns }) } };
    this.writers = columns.map((column, position) => {
      const source = columnSource(
        column.field === undefined ? { ...column, ...unplaced } : column,
        position,
      );
      return createCellWriter(source, typeOf(column.field), format);
    });
    this.writeUnplaced = createCellWriter(columnSource(unplaced, 0), undefined, format);
    this.fixedWriters = mappingOf({ columns: [], fixed }).map(({ field, source }) =>
      createCellWriter(source, typeOf(field), format),
    );

    const titles = columns.map(({ header, field }, position) => {
      const title = columnTitle(header, position);
      // Two columns of one name could not be imported again without a choice between them.
      const isReplaced = field === undefined && fixed.some((each) => each.field === title.trim());
      return isReplaced ? t('failedRows.leftOutColumn', { title }) : title;
    });
    // The reason comes first, so that a row's extra cells stay next to the others.
    this.columns = [
      { header: REASON_HEADER, format: 'text', width: REASON_WIDTH },
      ...[...titles, ...fixed.map(({ field }) => field)].map((title): WrittenColumn => ({
        header: escapeText(title, format === 'csv'),
        format: 'text',
      })),
    ];
  }

  /** `why` is for a row that did not go in, though it has no problem. */
  rowOf(row: FailedRow, why?: string): WrittenCell[] {
    const problems = row.problems.map(({ message, i18n }) => messageBehind(message, i18n));
    const reason = t('failedRows.reason', {
      row: row.number,
      problems: why ?? list(problems, 'space'),
    });
    const cells = [
      [reason, ...this.notes].join(' '),
      ...this.ownCells(row),
      ...this.fixedWriters.map((write) => write(row.cells)),
    ];
    const hold = this.holdFor(row, cells);
    if (hold === undefined) return cells;
    return [...cells.map((cell) => (this.isTooLong(cell) ? cutShort(cell) : cell)), hold];
  }

  private ownCells(row: FailedRow): WrittenCell[] {
    const width = this.writers.length;
    const extent = row.cells.findLastIndex((cell) => !isBlankCell(cell)) + 1;
    // A cell that may belong to another column must not be respelt by the rules of this one.
    const isUnsure = has(row, 'stray_quote') || has(row, 'doubtful_row');
    const isShifted = extent > width || (isUnsure && row.cells.length !== width);
    return Array.from({ length: Math.max(width, extent) }, (_, position) => {
      const write = isShifted ? undefined : this.writers[position];
      return write ? write(row.cells) : this.writeUnplaced([row.cells[position] ?? '']);
    });
  }

  private holdFor(row: FailedRow, cells: WrittenCell[]): string | undefined {
    if (has(row, 'row_too_large')) return HOLDS.row_too_large;
    if (cells.some((cell) => this.isTooLong(cell))) return HOLDS.cell_too_long;
    if (has(row, 'stray_quote')) return HOLDS.stray_quote;
    if (has(row, 'doubtful_row')) return HOLDS.doubtful_row;
    const looksWhole = cells.slice(this.columns.length).every(isBlankCell);
    return has(row, 'extra_cells') && looksWhole ? HOLDS.extra_cells : undefined;
  }

  private isTooLong(cell: WrittenCell): cell is string {
    return this.format === 'xlsx' && typeof cell === 'string' && cell.length > MAX_XLSX_CELL_LENGTH;
  }
}

function has({ problems }: FailedRow, code: ProblemCode): boolean {
  return problems.some((problem) => problem.code === code);
}

function cutShort(text: string): string {
  return `${text.slice(0, CUT_LENGTH).toWellFormed()}…`;
}
