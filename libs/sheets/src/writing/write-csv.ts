import Papa from 'papaparse';

/** Without it, Excel reads UTF-8 in the computer's code page. */
const BYTE_ORDER_MARK = '\ufeff';
const LINE_END = '\r\n';
/** Some programs split at all of these at once, which would start a new cell inside the text. */
const OTHER_DELIMITERS = /[,;\t|]/;

/** Writes the texts as they are, a page of rows at a time. Escaping them is up to the caller. */
export async function* writeCsv(
  pages: AsyncIterable<string[][]> | Iterable<string[][]>,
  delimiter = ',',
): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  const quotes = (text: string): boolean => OTHER_DELIMITERS.test(text);
  let start = BYTE_ORDER_MARK;
  for await (const rows of pages) {
    if (rows.length === 0) continue;
    const lines = Papa.unparse(rows, { delimiter, newline: LINE_END, quotes });
    yield encoder.encode(start + lines + LINE_END);
    start = '';
  }
}
