import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { cellText, type ReadOptions } from '#protocol';
import { openWorkbook, type FileSource, type Sheet } from '#sheets';

/** `readBytes` caps each read, and so sets the size of the chunks. */
export function fileOf(
  content: string | Uint8Array,
  readBytes = Infinity,
  name = 'file',
): FileSource {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return {
    name,
    size: bytes.length,
    read: async (start, end) => bytes.subarray(start, Math.min(end, start + readBytes)),
  };
}

export function fileAt(path: string): FileSource {
  return fileOf(readFileSync(path), Infinity, basename(path));
}

export async function readSheet(sheet: Sheet, options: ReadOptions = {}) {
  const table = await sheet.open(options);
  const chunks = [];
  for await (const chunk of table.chunks()) chunks.push(chunk);
  const rows = chunks.flatMap((chunk) => chunk.rows);
  return {
    ...table,
    rows,
    cells: rows.map(({ cells }) => cells),
    texts: rows.map(({ cells }) => cells.map(cellText)),
    notes: chunks.flatMap((chunk) => chunk.notes ?? []),
    chunks,
  };
}

/** Reads all of the first sheet. */
export async function read(content: string | Uint8Array | FileSource, options: ReadOptions = {}) {
  const file = typeof content === 'object' && 'read' in content ? content : fileOf(content);
  const workbook = await openWorkbook(file, options);
  return { workbook, ...(await readSheet(workbook.sheets[0], options)) };
}
