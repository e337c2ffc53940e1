import * as XLSX from '@e965/xlsx';

export interface SheetContent {
  name: string;
  hidden?: boolean;
  /** A `Date` is written as its day and time in UTC. An object is a SheetJS cell. */
  rows: (string | number | boolean | Date | null | XLSX.CellObject)[][];
  /** Row numbers, from 1. */
  hiddenRows?: number[];
  /** Ranges such as `A2:A4`. */
  merges?: string[];
}

export function workbookBytes(
  sheets: SheetContent[],
  options: XLSX.WritingOptions,
  WBProps?: XLSX.WorkbookProperties,
): Uint8Array {
  const book = XLSX.utils.book_new();
  sheets.forEach(({ name, hidden, rows, hiddenRows = [], merges = [] }, index) => {
    const sheet = XLSX.utils.aoa_to_sheet(rows, { UTC: true });
    const rowProperties: XLSX.RowInfo[] = [];
    for (const number of hiddenRows) rowProperties[number - 1] = { hidden: true };
    sheet['!rows'] = rowProperties;
    if (merges.length > 0) sheet['!merges'] = merges.map((range) => XLSX.utils.decode_range(range));
    XLSX.utils.book_append_sheet(book, sheet, name);
    XLSX.utils.book_set_sheet_visibility(book, index, hidden ? 1 : 0);
  });
  if (WBProps) book.Workbook = { ...book.Workbook, WBProps };
  return new Uint8Array(XLSX.write(book, { type: 'buffer', compression: true, ...options }));
}

export function xlsxBytes(sheets: SheetContent[]): Uint8Array {
  return workbookBytes(sheets, { bookType: 'xlsx', bookSST: true });
}
