import * as XLSX from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs';
import { msg, t } from '#messages';
import { errorCell, messageOf, type Cell, type Epoch } from '#protocol';
import { readChunks, readStart, type FileSource } from '../common/file-source.js';
import { checkWholeSize, unreadable } from '../common/limits.js';
import type { RawSheet, RawWorkbook } from '../common/raw-sheet.js';
import { damaged, encrypted, wrongKind } from '../common/signatures.js';
import { textCell } from '../text/decode.js';
import { Grid, placeCell } from './grid.js';
import { builtInFormat, parseFormat, PLAIN, type NumberFormat } from './number-formats.js';
import { NO_SAVED_RESULT, numberCell } from './typed-cells.js';

/** The part of SheetJS's untyped reader of compound files that is used here. */
interface CompoundReader {
  parse(bytes: Uint8Array): {
    FileIndex: { name: string; size: number; content?: ArrayLike<number> }[];
  };
}

const ERRORS = new Map([
  [0x00, '#NULL!'],
  [0x07, '#DIV/0!'],
  [0x0f, '#VALUE!'],
  [0x17, '#REF!'],
  [0x1d, '#NAME?'],
  [0x24, '#NUM!'],
  [0x2a, '#N/A'],
]);

// Workbooks from before Excel 97 keep their text in a code page.
XLSX.set_cptable(codePages);

export async function openXls(file: FileSource): Promise<RawWorkbook> {
  const bytes = await readWhole(file);
  if (bytes[0] === 0xd0) checkCompoundFile(file.name, bytes);
  return {
    format: t('fileKind.xls'),
    reading: {},
    sheets: readSheets(file.name, bytes),
  };
}

export async function openXlsb(file: FileSource): Promise<RawWorkbook> {
  const sheets = readSheets(file.name, await readWhole(file));
  return { format: t('fileKind.xlsb'), reading: {}, sheets };
}

function readWhole(file: FileSource): Promise<Uint8Array> {
  checkWholeSize(file.name, file.size);
  return readStart(readChunks(file), file.size);
}

/** SheetJS reads what there is of a stream that has been cut short, and says nothing. */
function checkCompoundFile(name: string, bytes: Uint8Array): void {
  let streams;
  try {
    streams = (XLSX.CFB as CompoundReader).parse(bytes).FileIndex;
  } catch {
    throw damaged(name);
  }
  const has = (stream: string): boolean => streams.some((each) => each.name === stream);
  if (has('EncryptedPackage')) throw encrypted(name);
  if (has('WordDocument')) throw wrongKind(name, msg('fileKind.word'));
  if (has('PowerPoint Document')) throw wrongKind(name, msg('fileKind.powerPoint'));

  const book = streams.find((each) => /^(work)?book$/i.test(each.name));
  if (!book?.content || book.content.length < book.size) throw damaged(name);
}

function readSheets(name: string, bytes: Uint8Array): RawSheet[] {
  let book: XLSX.WorkBook;
  try {
    // Hidden rows only come with `cellStyles`.
    const wanted = { cellNF: true, cellStyles: true, cellText: false, cellHTML: false };
    book = XLSX.read(bytes, { type: 'array', dense: true, ...wanted });
  } catch (error) {
    throw /password|encrypt/i.test(messageOf(error)) ? encrypted(name) : damaged(name);
  }
  if (book.SheetNames.length === 0) throw damaged(name);

  const epoch = book.Workbook?.WBProps?.date1904 ? 1904 : 1900;
  return book.SheetNames.map((sheetName, index) => {
    const hidden = Boolean(book.Workbook?.Sheets?.[index]?.Hidden);
    const sheet = book.Sheets[sheetName];
    if (sheet) return { ...gridOf(sheetName, sheet, epoch).toSheet(hidden), epoch };
    // SheetJS leaves out a sheet that it fails to parse.
    throw unreadable(msg('file.damagedSheet', { sheetName, name }));
  });
}

function gridOf(name: string, sheet: XLSX.WorkSheet, epoch: Epoch): Grid {
  const grid = new Grid(name);
  const formats = new Map<XLSX.CellObject['z'], NumberFormat>([[undefined, PLAIN]]);
  const formatOf = (code: XLSX.CellObject['z']): NumberFormat => {
    const format =
      formats.get(code) ??
      (typeof code === 'number' ? builtInFormat(code) : parseFormat(code ?? ''));
    formats.set(code, format);
    return format;
  };

  // A chart's sheet holds a copy of the numbers that it draws.
  const rows = sheet['!type'] === 'chart' ? [] : (sheet['!data'] ?? []);
  // `forEach` passes over the holes in these arrays.
  rows.forEach((row, index) => {
    const cells: Cell[] = [];
    row.forEach((cell, column) => placeCell(cells, column, cellOf(cell, formatOf(cell.z), epoch)));
    grid.addRow(index + 1, cells, sheet['!rows']?.[index]?.hidden);
  });
  for (const { s, e } of sheet['!merges'] ?? []) {
    grid.merges.push({ firstRow: s.r + 1, lastRow: e.r + 1, firstColumn: s.c, lastColumn: e.c });
  }
  return grid;
}

function cellOf({ t, v, f }: XLSX.CellObject, format: NumberFormat, epoch: Epoch): Cell {
  if (t === 'e') return errorCell('error', ERRORS.get(Number(v)) ?? '#VALUE!');
  if (typeof v === 'number') return numberCell(v, format, epoch);
  if (typeof v === 'string') return textCell(v);
  if (typeof v === 'boolean') return v;
  return f ? NO_SAVED_RESULT : '';
}
