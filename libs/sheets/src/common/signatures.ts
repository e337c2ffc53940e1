import { unreadable } from './limits.js';

export type Container = 'zip' | 'compound' | 'gzip' | 'none';

/** Enough for every signature below. */
export const SIGNATURE_BYTES = 512;

const CONTAINERS: [string[], Container][] = [
  [['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08'], 'zip'],
  // The last three are Excel 2 to 4, whose records have no container around them.
  [['\xd0\xcf\x11\xe0', '\x09\x00\x04\x00', '\x09\x02\x06\x00', '\x09\x04\x06\x00'], 'compound'],
  [['\x1f\x8b'], 'gzip'],
];

const OTHER_KINDS: [signatures: string[], kind: string, offset?: number][] = [
  [['%PDF-'], 'a PDF document'],
  [['\x89PNG', '\xff\xd8\xff', 'GIF87a', 'GIF89a', 'II*\x00', 'MM\x00*'], 'an image'],
  [['{\\rtf'], 'an RTF document'],
  [['SQLite format 3\x00'], 'a SQLite database'],
  [['Standard Jet DB', 'Standard ACE DB'], 'an Access database', 4],
  [['PAR1\x15'], 'a Parquet file'],
  [['7z\xbc\xaf', 'Rar!\x1a', '\xfd7zXZ', '\x28\xb5\x2f\xfd'], 'a packed archive'],
  [['1AY&SY'], 'a bzip2 archive', 4],
  [['ustar\x00', 'ustar  \x00'], 'a tar archive', 257],
  [['\xff\xfe\x00\x00', '\x00\x00\xfe\xff'], 'UTF-32 text'],
  [['MIME-Version:'], 'a web archive or an email'],
];

/** Tells what wraps a file's content, and refuses by name the kinds that hold no rows. */
export function containerOf(name: string, head: Uint8Array): Container {
  const start = String.fromCharCode(...head.subarray(0, SIGNATURE_BYTES));
  for (const [signatures, container] of CONTAINERS) {
    if (signatures.some((signature) => start.startsWith(signature))) return container;
  }
  for (const [signatures, kind, offset] of OTHER_KINDS) {
    if (signatures.some((signature) => start.startsWith(signature, offset))) {
      throw wrongKind(name, kind);
    }
  }
  return 'none';
}

export function wrongKind(name: string, kind: string): Error {
  return unreadable(`${name} is ${kind}, which can't be imported. Use a CSV, Excel or JSON file.`);
}

export function encrypted(name: string): Error {
  return unreadable(`${name} is an encrypted workbook. Save a copy without the password.`);
}

export function damaged(name: string, kind: string): Error {
  return unreadable(`${name} is a truncated or damaged ${kind}. Save or download it again.`);
}
