import { msg, type Message } from '#messages';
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

const OTHER_KINDS: [signatures: string[], kind: Message, offset?: number][] = [
  [['%PDF-'], msg('fileKind.pdf')],
  [['\x89PNG', '\xff\xd8\xff', 'GIF87a', 'GIF89a', 'II*\x00', 'MM\x00*'], msg('fileKind.image')],
  [['{\\rtf'], msg('fileKind.rtf')],
  [['SQLite format 3\x00'], msg('fileKind.sqlite')],
  [['Standard Jet DB', 'Standard ACE DB'], msg('fileKind.access'), 4],
  [['PAR1\x15'], msg('fileKind.parquet')],
  [['7z\xbc\xaf', 'Rar!\x1a', '\xfd7zXZ', '\x28\xb5\x2f\xfd'], msg('fileKind.archive')],
  [['1AY&SY'], msg('fileKind.bzip2'), 4],
  [['ustar\x00', 'ustar  \x00'], msg('fileKind.tar'), 257],
  [['\xff\xfe\x00\x00', '\x00\x00\xfe\xff'], msg('fileKind.utf32')],
  [['MIME-Version:'], msg('fileKind.mime')],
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

export function wrongKind(name: string, kind: Message): Error {
  return unreadable(msg('file.wrongKind', { name, kind }));
}

export function encrypted(name: string): Error {
  return unreadable(msg('file.encrypted', { name }));
}

export function damaged(name: string, kind = msg('fileKind.workbook')): Error {
  return unreadable(msg('file.damaged', { name, kind }));
}
