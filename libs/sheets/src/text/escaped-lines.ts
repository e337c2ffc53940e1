import type { ByteSource } from '../common/file-source.js';
import type { Effort } from '../common/raw-sheet.js';
import { decodeText } from './decode.js';

const BACKSLASH = 0x5c;
/** What may follow the backslash of an escaped quote. The zero is UTF-16's. */
const AFTER_BACKSLASH = new Set([0x22, 0x27, 0, undefined]);
const ESCAPED_QUOTE = /\\["']/;

/** Later ones would not change the guess. */
const ENOUGH_LINES = 200;
const LONGEST_LINE = 20_000;

/** The first lines that have a backslash before a quote, however late in the file they come. */
export async function findEscapedLines(
  source: ByteSource,
  encoding: string,
  effort: Effort,
): Promise<string[]> {
  if (!(await mayHaveEscapes(source, effort))) return [];

  const found: string[] = [];
  let rest = '';
  for await (const { text, progress } of decodeText(source(), encoding)) {
    const lines = (rest + text).split(/[\r\n]/);
    rest = (lines.pop() ?? '').slice(0, LONGEST_LINE + 1);
    found.push(...lines.filter(isEvidence));
    effort.onProgress(progress);
    if (found.length >= ENOUGH_LINES) break;
  }
  return [...found, ...[rest].filter(isEvidence)].slice(0, ENOUGH_LINES);
}

function isEvidence(line: string): boolean {
  return line.length <= LONGEST_LINE && ESCAPED_QUOTE.test(line);
}

/** Most files have none, and their bytes show that without being decoded. */
async function mayHaveEscapes(source: ByteSource, effort: Effort): Promise<boolean> {
  for await (const { bytes, progress } of source()) {
    for (let at = bytes.indexOf(BACKSLASH); at !== -1; at = bytes.indexOf(BACKSLASH, at + 1)) {
      if (AFTER_BACKSLASH.has(bytes[at + 1])) return true;
    }
    effort.onProgress(progress);
  }
  return false;
}
