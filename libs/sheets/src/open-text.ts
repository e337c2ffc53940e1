import { msg } from '#messages';
import type { FileOptions } from '#protocol';
import { REASON_HEADER } from './common/escaping.js';
import { readStart, type ByteSource } from './common/file-source.js';
import { unreadable } from './common/limits.js';
import { partOf, type Effort, type RawWorkbook } from './common/raw-sheet.js';
import { wrongKind } from './common/signatures.js';
import { jsonKindOf } from './json/json-kind.js';
import { decodeText, type TextChunk } from './text/decode.js';
import { apparentEncoding, detectEncoding } from './text/detect-encoding.js';
import { findEncoding, givenEncoding } from './text/encodings.js';
import { openDelimited } from './text/open-delimited.js';

/** The format and the delimiter are told from this much. */
const HEAD_BYTES = 256 * 1024;

const MARKUP =
  /^\s*<(\?xml|!doctype|!--|(html|head|body|meta|title|style|link|div|table|(\w+:)?workbook)[\s>])/i;
const LATE_TABLE = /^\s*<[^]*<table[\s>]/i;
const DECLARED_ENCODING = /^\s*<[^]{0,2000}?(?:charset|encoding)\s*=\s*["']?([\w-]+)/i;
/** A file of failed rows shows its delimiter, however odd the rows are that follow. */
const FAILED_ROWS_START = new RegExp(`^"?${REASON_HEADER}"?([,;\t|])`, 'i');

/** Delimited text, JSON or markup, in any encoding. */
export async function openText(
  name: string,
  source: ByteSource,
  options: FileOptions,
  effort: Effort,
): Promise<RawWorkbook> {
  const head = await readStart(source(), HEAD_BYTES);
  const apparent = apparentEncoding(head);
  // Failed rows are imported with the options of their original, which may have had a code page.
  const given = isAsWritten(head) ? undefined : options.encoding;
  const known = given ? givenEncoding(given, apparent) : apparent;

  // Every encoding that remains to be told apart agrees on ASCII, which is all that this needs.
  const outline = await decodeHead(head, known ?? 'utf-8');
  const [, ownDelimiter] = FAILED_ROWS_START.exec(outline) ?? [];
  if (ownDelimiter === undefined) checkIsText(name, outline, head.length < HEAD_BYTES);
  const jsonKind = jsonKindOf(outline);
  const isMarkup = MARKUP.test(outline) || LATE_TABLE.test(outline);

  const encoding =
    known ??
    (await detectEncoding(
      effort.glance ? [{ bytes: withoutCutLine(head), progress: 1 }] : source(),
      partOf(effort, 0, jsonKind ? 0.2 : 0.8),
      isMarkup ? declaredEncoding(outline) : undefined,
    ));
  const text = (): AsyncIterable<TextChunk> => decodeText(source(), encoding);

  if (jsonKind) {
    const { openJson } = await import('./json/open-json.js');
    const opened = await openJson(
      name,
      text,
      jsonKind,
      partOf(effort, 0.2, 1),
      options.readerVersion !== 1,
    );
    return { ...opened, reading: { encoding } };
  }
  if (isMarkup) {
    const { openMarkup } = await import('./open-markup.js');
    return { ...(await openMarkup(name, text())), reading: { encoding } };
  }

  const sample = encoding === (known ?? 'utf-8') ? outline : await decodeHead(head, encoding);
  const isSampleWhole = head.length < HEAD_BYTES;
  const wholeLines = isSampleWhole ? sample : sample.slice(0, endOfLines(sample));
  const file = { name, source, encoding, sample: wholeLines, isSampleWhole, ownDelimiter };
  return openDelimited(file, options, partOf(effort, 0.8, 1));
}

/** Whether it is a file of failed rows that no program has saved in another encoding. */
function isAsWritten(head: Uint8Array): boolean {
  const start = new TextEncoder().encode(`\ufeff${REASON_HEADER}`);
  return start.every((byte, index) => head[index] === byte);
}

async function decodeHead(bytes: Uint8Array, encoding: string): Promise<string> {
  let head = '';
  for await (const { text } of decodeText([{ bytes, progress: 1 }], encoding)) head += text;
  return head;
}

function checkIsText(name: string, head: string, isWholeFile: boolean): void {
  if (isWholeFile && head.trim() === '') throw unreadable(msg('file.empty', { name }));
  if (/^\s*%PDF-/.test(head)) throw wrongKind(name, msg('fileKind.pdf'));

  const start = head.slice(0, 8192);
  // eslint-disable-next-line no-control-regex -- text has next to none of these
  const controls = start.match(/[\0\x02-\x08\x0e-\x19]/g)?.length ?? 0;
  if (controls > 2 && controls > start.length / 50) {
    throw unreadable(msg('file.binary', { name }));
  }
}

/** Only a code page is believed: bytes that are UTF-8 or UTF-16 show it themselves. */
function declaredEncoding(markup: string): string | undefined {
  const label = DECLARED_ENCODING.exec(markup)?.[1];
  const encoding = label && findEncoding(label);
  return encoding && !encoding.startsWith('utf-') ? encoding : undefined;
}

function withoutCutLine(head: Uint8Array): Uint8Array {
  if (head.length < HEAD_BYTES) return head;
  return head.subarray(0, head.findLastIndex((byte) => byte < 0x40) + 1);
}

function endOfLines(text: string): number {
  return Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1 || text.length;
}
