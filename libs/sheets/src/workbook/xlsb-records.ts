import { readStart } from '../common/file-source.js';
import { damaged } from '../common/signatures.js';
import type { ZipArchive } from './zip-archive.js';

const RECORD_PARTS = /\/(?:workbook|sharedstrings|styles|sheet\d+|comments\d+)\.bin$/i;
const NO_TEXT = 0xffffffff;

/** By record type: where its texts begin, and how many follow one another there. */
const TEXTS = new Map<number, [offset: number, count: number]>([
  [6, [8, 1]], // A cell
  [8, [8, 1]], // A formula's result
  [17, [4, 1]], // A short cell
  [19, [1, 1]], // A shared string
  [39, [9, 1]], // A defined name
  [43, [21, 1]], // A font
  [44, [2, 1]], // A number format
  [62, [9, 1]], // A cell with formatting
  [147, [19, 1]], // A sheet's properties
  [153, [8, 1]], // The workbook's properties
  [156, [8, 2]], // A sheet's id and name
  [494, [16, 4]], // A link
  [632, [0, 1]], // A comment's author
  [637, [1, 1]], // A comment
]);

/** SheetJS believes a text's stated length, and would fill the memory with billions of characters. */
export async function checkXlsbRecords(zip: ZipArchive): Promise<void> {
  for (const path of zip.paths.filter((each) => RECORD_PARTS.test(each))) {
    const bytes = await readStart(zip.read(path), zip.sizeOf(path));
    if (!recordsFit(bytes)) throw damaged(zip.file.name);
  }
}

function recordsFit(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  /** Seven bits to a byte, the lowest first. */
  function readNumber(mostBytes: number): number {
    let value = 0;
    for (let index = 0; index < mostBytes; index++) {
      const byte = bytes[at++] ?? 0;
      value += (byte & 0x7f) << (7 * index);
      if (byte < 0x80) break;
    }
    return value;
  }

  while (at < bytes.length) {
    const [offset = 0, count = 0] = TEXTS.get(readNumber(2)) ?? [];
    const size = readNumber(4);
    const end = at + size;
    if (end > bytes.length) return false;
    at += offset;
    for (let text = 0; text < count && at + 4 <= bytes.length; text++) {
      const length = view.getUint32(at, true);
      at += 4 + (length === NO_TEXT ? 0 : 2 * length);
      if (at > end) return false;
    }
    at = end;
  }
  return true;
}
