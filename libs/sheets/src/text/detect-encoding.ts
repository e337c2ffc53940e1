import type { ByteChunk } from '../common/file-source.js';
import type { Effort } from '../common/raw-sheet.js';
import { decodeValidUtf8, recut } from './utf8.js';

/** Once this many words beyond ASCII have been seen, later ones would not change the guess. */
const ENOUGH_WORDS = 2000;
const LONGEST_WORD = 256;

/** The encoding that a byte order mark or the pattern of zero bytes shows. */
export function apparentEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return 'utf-8';
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  if (!head.includes(0)) return undefined;

  const [little, big] = [utf16Evidence(head, 0), utf16Evidence(head, 1)];
  if (Math.max(little, big) < 0.3) return undefined;
  return little >= big ? 'utf-16le' : 'utf-16be';
}

/** The share of units that are ASCII, plus that of line-end bytes that are whole units. */
function utf16Evidence(head: Uint8Array, lowByte: 0 | 1): number {
  const isLineEnd = (byte: number): boolean => byte === 0x0a || byte === 0x0d;
  let ascii = 0;
  let lineEnds = 0;
  for (let index = 0; index + 1 < head.length; index += 2) {
    const low = head[index + lowByte] ?? 0;
    if (head[index + 1 - lowByte] !== 0 || low === 0 || low >= 0x80) continue;
    ascii++;
    if (isLineEnd(low)) lineEnds++;
  }
  if (ascii < 2) return 0;
  return ascii / (head.length / 2) + lineEnds / Math.max(1, head.filter(isLineEnd).length);
}

/** Reads on until there is evidence enough, however late the first byte beyond ASCII comes. */
export async function detectEncoding(
  chunks: AsyncIterable<ByteChunk> | Iterable<ByteChunk>,
  effort: Effort,
  declared?: string,
): Promise<string> {
  const words: Uint8Array[] = [];
  for await (const { bytes, progress } of recut(chunks, endOfWholeWords)) {
    const isAscii = decodeValidUtf8(bytes)?.length === bytes.length;
    if (!isAscii) collectWords(bytes, words);
    effort.onProgress(progress);
    if (words.length >= ENOUGH_WORDS) break;
  }

  const valid = words.filter((word) => decodeValidUtf8(word) !== undefined).length;
  const invalid = words.length - valid;
  if (valid >= invalid) return 'utf-8';
  if (declared) return declared;

  const { guessCodePage } = await import('./code-pages.js');
  const codePage = guessCodePage(words);
  // Western text is almost never valid UTF-8 by chance, so this file mixes the two. As UTF-8 its
  // other cells fail; as windows-1252 these would be garbled without a word.
  const isMixed = codePage === 'windows-1252' && valid >= 2 && valid * 10 >= invalid;
  return isMixed ? 'utf-8' : codePage;
}

/** The second byte of an East Asian character may look like a letter, but hardly like a digit. */
function isWordByte(byte: number | undefined): boolean {
  return byte !== undefined && byte >= 0x40;
}

function endOfWholeWords(bytes: Uint8Array): number {
  let end = bytes.length;
  while (isWordByte(bytes[end - 1]) && bytes.length - end < LONGEST_WORD) end--;
  return startOfCharacter(bytes, end);
}

/** A cut inside a long word must not make valid UTF-8 look invalid. */
function startOfCharacter(bytes: Uint8Array, position: number): number {
  for (let start = position; start >= Math.max(0, position - 3); start--) {
    if (((bytes[start] ?? 0) & 0xc0) !== 0x80) return start;
  }
  return position;
}

function collectWords(bytes: Uint8Array, words: Uint8Array[]): void {
  let start = 0;
  let beyondAscii = false;
  for (let index = 0; index <= bytes.length && words.length < ENOUGH_WORDS; index++) {
    const byte = bytes[index] ?? 0;
    beyondAscii ||= byte >= 0x80;
    if (isWordByte(byte)) continue;
    if (beyondAscii) {
      const end = startOfCharacter(bytes, Math.min(index, start + 4 * LONGEST_WORD));
      words.push(Uint8Array.from(bytes.subarray(start, end)));
    }
    start = index + 1;
    beyondAscii = false;
  }
}
