// @ts-expect-error saxen comes without types
import { Parser } from 'saxen';
import { RowgateError } from '#protocol';
import { readStart } from '../file-source.js';
import { checkRowLength } from '../limits.js';
import { damaged } from '../signatures.js';
import { decodeText, type TextChunk } from '../text/decode.js';
import { apparentEncoding } from '../text/detect-encoding.js';
import type { ZipArchive } from './zip-archive.js';

/** As written: `attribute` finds one whatever its prefix, and decodes it. */
export type Attributes = Record<string, string | undefined>;

/** Elements are named without their prefix. Attributes are only parsed when asked for. */
export interface XmlHandler {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

interface SaxParser {
  on(event: 'openTag', handle: (name: string, attributes: () => Attributes) => void): void;
  on(event: 'closeTag' | 'text' | 'cdata', handle: (text: string) => void): void;
  write(xml: string): void;
  end(): void;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const REFERENCE = /&(?:#(\d+)|#x([\da-fA-F]+)|(amp|lt|gt|quot|apos));/g;

/** Feeds XML to a handler, and pauses after each chunk with the progress so far. */
export async function* streamXml(
  name: string,
  chunks: AsyncIterable<TextChunk> | Iterable<TextChunk>,
  handler: XmlHandler,
): AsyncGenerator<number> {
  const parser = new (Parser as new () => SaxParser)();
  let sinceLastTag = 0;
  parser.on('openTag', (tag, attributes) => {
    sinceLastTag = 0;
    handler.open(localName(tag), attributes);
  });
  parser.on('closeTag', (tag) => handler.close?.(localName(tag)));
  parser.on('text', (text) => handler.text?.(decodeReferences(normaliseLineEnds(text))));
  parser.on('cdata', (text) => handler.text?.(normaliseLineEnds(text)));

  const parse = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      throw error instanceof RowgateError ? error : damaged(name, 'workbook');
    }
  };
  let rest = '';
  for await (const { text, progress } of chunks) {
    checkRowLength(sinceLastTag);
    sinceLastTag += text.length;
    // saxen misreads a tag that is cut after a ">" inside an attribute, so it gets whole tags.
    const cut = text.lastIndexOf('<');
    if (cut !== -1) parse(() => parser.write([rest, text.slice(0, cut)].join('')));
    rest = cut === -1 ? rest + text : text.slice(cut);
    yield progress;
  }
  parse(() => {
    parser.write(rest);
    parser.end();
  });
  yield 1;
}

export async function* partText(zip: ZipArchive, path: string): AsyncGenerator<TextChunk> {
  const encoding = apparentEncoding(await readStart(zip.read(path), 64)) ?? 'utf-8';
  yield* decodeText(zip.read(path), encoding);
}

export async function readPart(zip: ZipArchive, path: string, handler: XmlHandler): Promise<void> {
  const steps = streamXml(zip.file.name, partText(zip, path), handler);
  while (!(await steps.next()).done);
}

export function attribute(attributes: Attributes, name: string): string | undefined {
  const key =
    name in attributes ? name : Object.keys(attributes).find((each) => localName(each) === name);
  const value = key && attributes[key];
  return value && decodeReferences(value);
}

export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true';
}

function localName(name: string): string {
  return name.length < 3 ? name : name.slice(name.indexOf(':') + 1);
}

function normaliseLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** saxen's own decoder breaks characters above U+FFFF. */
function decodeReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(REFERENCE, (whole, decimal?: string, hex?: string, entity?: string) => {
    if (entity) return ENTITIES[entity] ?? whole;
    const code = decimal ? Number(decimal) : parseInt(hex ?? '', 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}
