import * as XLSX from '@e965/xlsx';
import { failedRowsFile } from '#client';

export async function bytesOf(chunks: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return Buffer.concat(all);
}

/** The file for rows of any content, which a real import could not be made to fail with. */
export function fileOfFailures(format, rows, { fields = [], ...sheet }) {
  const failures = rows.map((cells, index) => ({
    sheet: 0,
    number: index + 2,
    cells,
    problems: [{ code: 'rule_failed', message: 'It failed.' }],
  }));
  const answers = {
    status: () => ({
      state: { id: 'i', sheets: [{ failed: rows.length }] },
      plan: { sheets: [{ name: 'rows', importer: 't', reading: {}, ...sheet }] },
    }),
    importers: () => [{ fields, modes: ['create'] }],
    failures: ({ after, limit }) => ({
      rows: failures.slice(Math.max(0, after - 1)).slice(0, limit),
    }),
  };
  const request = async (event, message) => answers[event](message);
  return bytesOf(failedRowsFile({ request }, 'i', { format }));
}

/** As an independent reader sees the first sheet. */
export function seenElsewhere(bytes: Uint8Array): unknown[][] {
  const book = XLSX.read(bytes, { raw: true });
  return XLSX.utils.sheet_to_json(book.Sheets[book.SheetNames[0]], { header: 1, defval: '' });
}

/** Opens it with SheetJS, which like Excel makes numbers and dates of a CSV file's text. */
export function savedAgain(bytes: Uint8Array, bookType: XLSX.BookType): Buffer {
  return XLSX.write(XLSX.read(bytes, { cellNF: true }), {
    type: 'buffer',
    bookType,
    bookSST: true,
  });
}

export function partOf(bytes: Uint8Array, path: string): string {
  return Buffer.from(
    XLSX.CFB.find(XLSX.CFB.read(bytes, { type: 'buffer' }), `/${path}`).content,
  ).toString();
}
