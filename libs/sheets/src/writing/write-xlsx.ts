import { rowXml, sheetEnd, sheetStart } from './sheet-xml.js';
import { MAX_XLSX_ROWS, type WrittenCell, type WrittenSheet } from './types.js';
import { Validations } from './validations.js';
import { freeSheetName, sheetPath, workbookParts, type SheetEntry } from './workbook-parts.js';
import { writeZip, type ZipPart } from './write-zip.js';

const LIST_SHEET = 'Rowgate choices';

export function writeXlsx(sheets: readonly WrittenSheet[]): AsyncIterable<Uint8Array> {
  return writeZip(partsOf(sheets));
}

/** The sheets come first, since only their rows show how many there will be. */
async function* partsOf(sheets: readonly WrittenSheet[]): AsyncGenerator<ZipPart> {
  const entries: SheetEntry[] = [];
  const validations = new Validations(LIST_SHEET);

  async function* sheetParts(sheet: WrittenSheet, hidden: boolean): AsyncGenerator<ZipPart> {
    const rows = new RowQueue(sheet.pages);
    const end = sheetEnd(validations.xmlFor(sheet.columns));
    do {
      const taken = [LIST_SHEET, ...entries.map(({ name }) => name)];
      const name = hidden ? sheet.name : freeSheetName(sheet.name, taken);
      const path = sheetPath(entries.push({ name, hidden }) - 1);
      yield { path, texts: sheetTexts(sheetStart(sheet.columns), rows, end) };
    } while (await rows.hasMore());
  }

  for (const sheet of sheets) yield* sheetParts(sheet, false);
  const lists = validations.listSheet();
  if (lists) yield* sheetParts(lists, true);
  for (const [path, xml] of workbookParts(entries)) yield { path, texts: [xml] };
}

async function* sheetTexts(start: string, rows: RowQueue, end: string): AsyncGenerator<string> {
  yield start;
  let lastRow = 1;
  while (lastRow < MAX_XLSX_ROWS && (await rows.hasMore())) {
    const page = rows.take(MAX_XLSX_ROWS - lastRow);
    yield page.map((cells, index) => rowXml(cells, lastRow + 1 + index)).join('');
    lastRow += page.length;
  }
  yield end;
}

/** Lets a page of rows be shared between a full sheet and the next. */
class RowQueue {
  private readonly pages: AsyncIterator<WrittenCell[][]> | Iterator<WrittenCell[][]>;
  private waiting: WrittenCell[][] = [];

  constructor(pages: WrittenSheet['pages']) {
    this.pages =
      Symbol.asyncIterator in pages ? pages[Symbol.asyncIterator]() : pages[Symbol.iterator]();
  }

  async hasMore(): Promise<boolean> {
    while (this.waiting.length === 0) {
      const next = await this.pages.next();
      if (next.done) return false;
      this.waiting = next.value;
    }
    return true;
  }

  take(most: number): WrittenCell[][] {
    const rows = this.waiting.slice(0, most);
    this.waiting = this.waiting.slice(most);
    return rows;
  }
}
