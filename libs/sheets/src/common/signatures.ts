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
  [['%PDF-'], msg('signatures.aPdfDocument')],
  [
    ['\x89PNG', '\xff\xd8\xff', 'GIF87a', 'GIF89a', 'II*\x00', 'MM\x00*'],
    msg('signatures.anImage'),
  ],
  [['{\\rtf'], msg('signatures.anRtfDocument')],
  [['SQLite format 3\x00'], msg('signatures.aSqliteDatabase')],
  [['Standard Jet DB', 'Standard ACE DB'], msg('signatures.anAccessDatabase'), 4],
  [['PAR1\x15'], msg('signatures.aParquetFile')],
  [['7z\xbc\xaf', 'Rar!\x1a', '\xfd7zXZ', '\x28\xb5\x2f\xfd'], msg('signatures.aPackedArchive')],
  [['1AY&SY'], msg('signatures.aBzipArchive'), 4],
  [['ustar\x00', 'ustar  \x00'], msg('signatures.aTarArchive'), 257],
  [['\xff\xfe\x00\x00', '\x00\x00\xfe\xff'], msg('signatures.utf32')],
  [['MIME-Version:'], msg('signatures.webArchiveEmail')],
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
  return unreadable(
    msg('signatures.whichCantImported', {
      name,
      kind,
    }),
  );
}

export function encrypted(name: string): Error {
  return unreadable(msg('signatures.encryptedWorkbookSave', { name }));
}

export function damaged(name: string, kind = msg('signatures.workbook')): Error {
  return unreadable(msg('signatures.truncatedDamagedSave', { name, kind }));
}
