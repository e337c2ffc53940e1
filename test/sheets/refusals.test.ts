import { gzipSync } from 'node:zlib';
import * as XLSX from '@e965/xlsx';
import { openWorkbook } from '#sheets';
import { workbookBytes, xlsxBytes } from '../support/workbooks.js';
import { fileOf, read } from './read.js';
import { xlsxOf, zipOf } from './zip.js';

const MB = 1024 * 1024;
const sheets = [
  { name: 'S', rows: Array.from({ length: 500 }, (_, index) => [`row ${index}`, index]) },
];

function compoundFile(stream: string): Uint8Array {
  const container = XLSX.CFB.utils.cfb_new();
  XLSX.CFB.utils.cfb_add(container, stream, Buffer.alloc(100));
  return XLSX.CFB.write(container, { type: 'buffer' });
}

const refusal = (code: string, message: RegExp) => ({
  code,
  message: expect.stringMatching(message),
});

it.each([
  [/empty/, () => ''],
  [/empty/, () => '\ufeff \r\n'],
  [/empty/, () => gzipSync('')],
  [/PDF/, () => '%PDF-1.7\n1 0 obj'],
  [/PDF/, () => gzipSync('%PDF-1.7')],
  [/image/, () => Buffer.from('\x89PNG\r\n', 'latin1')],
  [/binary/, () => Buffer.from(Array.from({ length: 999 }, (_, index) => (index * 7) % 256))],
  [/encrypted/, () => compoundFile('EncryptedPackage')],
  [/encrypted/, () => xlsxOf('', { password: 'secret' })],
  [
    /encrypted/,
    () => zipOf({ 'content.xml': 'x', 'META-INF/manifest.xml': '<m><m:encryption-data/></m>' }),
  ],
  [/Word/, () => compoundFile('WordDocument')],
  [/zip archive/, () => zipOf({ 'a.csv': 'a,b' })],
  [/gzipped workbook/, () => gzipSync(xlsxBytes(sheets))],
  [/XML that is not a workbook/, () => '<?xml version="1.0"?><orders/>'],
  [/no table/, () => '<html><body>Please sign in</body></html>'],
  [/truncated/, () => '<table><tr><td>a</td></tr><tr><td>b'],
  [/damaged/, () => xlsxOf('<row><c></row>')],
])('refuses a file as %s', async (message, content) => {
  await expect(read(await content())).rejects.toMatchObject(refusal('unreadable_file', message));
});

it.each(['xlsx', 'biff8', 'xlsb', 'ods', 'xlml'])('refuses a truncated %s', async (bookType) => {
  const bytes = workbookBytes(sheets, { bookType });
  for (const share of [0.05, 0.3, 0.5, 0.7, 0.9, 0.97]) {
    const cut = bytes.subarray(0, Math.floor(bytes.length * share));
    await expect(openWorkbook(fileOf(cut))).rejects.toMatchObject(
      refusal('unreadable_file', /truncated/),
    );
  }
});

it.each([
  ['html', '<tr>'],
  ['xlml', '<Row'],
  ['fods', '<table:table-row'],
])('refuses %s with a block of zero bytes', async (bookType, rowTag) => {
  const text = Buffer.from(workbookBytes(sheets, { bookType })).toString();
  // Whole rows go, so that the tags around the block still match.
  const start = text.indexOf(rowTag, text.length / 2);
  const end = text.indexOf(rowTag, start + 512);
  const zeros = '\0'.repeat(end - start);
  for (const encoding of ['utf8', 'utf16le'] as const) {
    const open = (content: string) => openWorkbook(fileOf(Buffer.from(content, encoding)));
    expect((await open(`${text}\0`)).sheets).toHaveLength(1);
    for (const harmed of [text.slice(0, start) + zeros + text.slice(end), text + zeros])
      await expect(open(harmed)).rejects.toMatchObject(refusal('unreadable_file', /damaged/));
  }
});

it('refuses a workbook with one changed byte, before any row is given', async () => {
  const bytes = await xlsxOf('<row><c><v>12345</v></c></row>', { level: 0 });
  expect((await read(bytes)).cells).toEqual([[12345]]);
  bytes.write('9', bytes.indexOf('12345'));
  await expect(openWorkbook(fileOf(bytes))).rejects.toThrow(/damaged/);
});

it.each([
  [/16 MB/, () => `a\n${'x'.repeat(17 * MB)}`],
  [/16 MB/, () => `{"a":"${'x'.repeat(17 * MB)}"}`],
  [/16 MB/, () => xlsxOf(`<row><c t="str"><v>${'x'.repeat(17 * MB)}</v></c></row>`)],
  [/16,384 columns/, () => 'a,'.repeat(20_000)],
  [/16,384 columns/, () => xlsxOf('<row><c r="ZZZZZ1"><v>1</v></c></row>')],
  [/16,384 columns/, () => '<table><tr><td colspan=999999999>a</table>'],
  [/16,384 columns/, () => Array.from({ length: 20_000 }, (_, key) => `{"${key}":1}`).join('\n')],
  [/100 levels/, () => `{"a":${'['.repeat(101)}${']'.repeat(101)}}`],
  [/256 sheets/, () => '<table><tr><td>a</table>'.repeat(257)],
  [/50 MB/, () => Buffer.concat([compoundFile('Workbook'), Buffer.alloc(50 * MB)])],
  [/500 times/, () => Buffer.concat(Array(300).fill(gzipSync('a,b\n'.repeat(MB / 4))))],
])('names the limit of %s', async (message, content) => {
  await expect(read(await content())).rejects.toMatchObject(refusal('limit_exceeded', message));
});
