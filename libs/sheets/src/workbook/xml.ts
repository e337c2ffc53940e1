import { readStart } from '../common/file-source.js';
import { damaged } from '../common/signatures.js';
import { decodeText, type TextChunk } from '../text/decode.js';
import { apparentEncoding } from '../text/detect-encoding.js';
import {
  decodeReferences,
  MalformedXml,
  XmlScanner,
  type Attributes,
  type XmlHandler,
} from './xml-scanner.js';
import type { ZipArchive } from './zip-archive.js';

export type { Attributes, XmlHandler };

const [SPACE, QUOTE, APOSTROPHE, COLON, EQUALS] = [0x20, 0x22, 0x27, 0x3a, 0x3d];

/** Feeds XML to a handler, and pauses after each chunk with the progress so far. */
export async function* streamXml(
  name: string,
  chunks: AsyncIterable<TextChunk> | Iterable<TextChunk>,
  handler: XmlHandler,
): AsyncGenerator<number> {
  const scanner = new XmlScanner(handler);
  try {
    for await (const { text, progress } of chunks) {
      scanner.write(text);
      yield progress;
    }
    scanner.end();
  } catch (error) {
    throw error instanceof MalformedXml ? damaged(name) : error;
  }
}

export async function* partText(zip: ZipArchive, path: string): AsyncGenerator<TextChunk> {
  const encoding = apparentEncoding(await readStart(zip.read(path), 64)) ?? 'utf-8';
  yield* decodeText(zip.read(path), encoding);
}

export async function readPart(zip: ZipArchive, path: string, handler: XmlHandler): Promise<void> {
  const steps = streamXml(zip.file.name, partText(zip, path), handler);
  while (!(await steps.next()).done);
}

/** The first attribute of this name. A name without a prefix matches any prefix. */
export function attribute(attributes: Attributes, name: string): string | undefined {
  let nameEnd = 0;
  for (let index = 0; index < attributes.length; index++) {
    const code = attributes.charCodeAt(index);
    if (code === QUOTE || code === APOSTROPHE) {
      const start = ++index;
      while (index < attributes.length && attributes.charCodeAt(index) !== code) index++;
      if (isNamed(attributes, nameEnd, name))
        return decodeReferences(attributes.slice(start, index));
    } else if (code > SPACE && code !== EQUALS) {
      nameEnd = index + 1;
    }
  }
  return undefined;
}

function isNamed(attributes: Attributes, nameEnd: number, name: string): boolean {
  const start = nameEnd - name.length;
  if (start < 1) return false;
  for (let index = 0; index < name.length; index++) {
    if (attributes.charCodeAt(start + index) !== name.charCodeAt(index)) return false;
  }
  const before = attributes.charCodeAt(start - 1);
  return before <= SPACE || (before === COLON && !attributes.endsWith('xmlns:', start));
}

export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true';
}
