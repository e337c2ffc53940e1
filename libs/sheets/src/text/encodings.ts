import { msg } from '#messages';
import { unreadable } from '../common/limits.js';

/** The encodings to offer. Each name is one that `TextDecoder` knows. */
export const ENCODINGS: { name: string; label: string }[] = [
  { name: 'utf-8', label: 'Unicode (UTF-8)' },
  { name: 'utf-16le', label: 'Unicode (UTF-16 LE)' },
  { name: 'utf-16be', label: 'Unicode (UTF-16 BE)' },
  { name: 'windows-1252', label: 'Western European (Windows-1252)' },
  { name: 'iso-8859-15', label: 'Western European (ISO-8859-15)' },
  { name: 'macintosh', label: 'Western European (Mac Roman)' },
  { name: 'windows-1250', label: 'Central European (Windows-1250)' },
  { name: 'iso-8859-2', label: 'Central European (ISO-8859-2)' },
  { name: 'windows-1251', label: 'Cyrillic (Windows-1251)' },
  { name: 'koi8-r', label: 'Cyrillic (KOI8-R)' },
  { name: 'ibm866', label: 'Cyrillic (DOS 866)' },
  { name: 'windows-1253', label: 'Greek (Windows-1253)' },
  { name: 'windows-1254', label: 'Turkish (Windows-1254)' },
  { name: 'windows-1255', label: 'Hebrew (Windows-1255)' },
  { name: 'windows-1256', label: 'Arabic (Windows-1256)' },
  { name: 'windows-1257', label: 'Baltic (Windows-1257)' },
  { name: 'windows-1258', label: 'Vietnamese (Windows-1258)' },
  { name: 'windows-874', label: 'Thai (Windows-874)' },
  { name: 'shift_jis', label: 'Japanese (Shift JIS)' },
  { name: 'euc-jp', label: 'Japanese (EUC-JP)' },
  { name: 'gb18030', label: 'Simplified Chinese (GBK, GB18030)' },
  { name: 'big5', label: 'Traditional Chinese (Big5)' },
  { name: 'euc-kr', label: 'Korean (EUC-KR)' },
];

/** Common names that the Encoding Standard lacks, without their punctuation. */
const ALIASES = new Map(
  Object.entries({
    ansi: 'windows-1252',
    latin1: 'windows-1252',
    latin2: 'iso-8859-2',
    latin9: 'iso-8859-15',
    macroman: 'macintosh',
    utf8sig: 'utf-8',
    utf8bom: 'utf-8',
    utf8mb4: 'utf-8',
    ucs2: 'utf-16le',
    gbk: 'gb18030',
    cp932: 'shift_jis',
    cp936: 'gb18030',
    cp949: 'euc-kr',
    cp950: 'big5',
    cp65001: 'utf-8',
  }),
);

/** The standard name for an encoding, if it is one that can be read. */
export function findEncoding(given: string): string | undefined {
  const key = squeeze(given);
  const known = ALIASES.get(key) ?? ENCODINGS.find(({ name }) => squeeze(name) === key)?.name;
  if (known) return known;
  try {
    const { encoding } = new TextDecoder(given);
    return encoding === 'gbk' ? 'gb18030' : encoding;
  } catch {
    return undefined;
  }
}

/** Plain "UTF-16" leaves the byte order to what the file shows. */
export function givenEncoding(given: string, apparent: string | undefined): string {
  if (squeeze(given) === 'utf16') return apparent === 'utf-16be' ? apparent : 'utf-16le';
  const encoding = findEncoding(given);
  if (encoding) return encoding;
  const names = ENCODINGS.map(({ name }) => name).join(', ');
  throw unreadable(msg('reading.unknownEncoding', { given, names }));
}

function squeeze(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
    .replace(/^(windows|win|ms|ibm)?(?=\d+$)/, 'cp');
}
