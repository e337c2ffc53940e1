import { readStart } from '../common/file-source.js';
import { damaged } from '../common/signatures.js';
import { decodeText, type TextChunk } from '../text/decode.js';
import { apparentEncoding } from '../text/detect-encoding.js';
import { AlternateContentFilter } from './alternate-content.js';
import { MalformedXml, XmlScanner, type Attributes, type XmlHandler } from './xml-scanner.js';
import type { ZipArchive } from './zip-archive.js';

export { attribute, isTrue } from './attributes.js';
export type { Attributes, XmlHandler };

/** Feeds XML to a handler, and pauses after each chunk with the progress so far. */
export async function* streamXml(
  name: string,
  chunks: AsyncIterable<TextChunk> | Iterable<TextChunk>,
  handler: XmlHandler,
): AsyncGenerator<number> {
  const scanner = new XmlScanner(new AlternateContentFilter(handler));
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
