import { checkRowLength, MAX_XML_DEPTH } from '../common/limits.js';

/** A tag's attributes as they are written. `attribute` finds one. */
export type Attributes = string;

/** Elements are named without their prefix. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

export class MalformedXml extends Error {}

const [SPACE, BANG, QUOTE, APOSTROPHE, SLASH] = [0x20, 0x21, 0x22, 0x27, 0x2f];
const [COLON, LESS, GREATER, QUESTION] = [0x3a, 0x3c, 0x3e, 0x3f];
const UNFINISHED = -1;
const CDATA = '<![CDATA[';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const REFERENCE = /&(?:#(\d+)|#x([\da-fA-F]+)|(amp|lt|gt|quot|apos));/g;

/**
 * Streams the XML that workbooks use, and never expands a declared entity. General parsers make an
 * object of each tag's attributes, which takes most of the time on a sheet of a million cells.
 */
export class XmlScanner {
  private pending = '';
  private readonly openNames: string[] = [];
  private hasRoot = false;

  constructor(private readonly handler: XmlHandler) {}

  write(chunk: string): void {
    // Unlike `+`, this gives a flat string, whose characters are quicker to reach.
    const xml = [this.pending, chunk].join('');
    let position = 0;
    while (position < xml.length) {
      const start = xml.charCodeAt(position) === LESS ? position : xml.indexOf('<', position);
      if (start === -1) break;
      if (start > position)
        this.handler.text?.(decodeReferences(withLineFeeds(xml.slice(position, start))));
      position = start;
      const end = this.readMarkup(xml, start);
      if (end === UNFINISHED) break;
      position = end;
    }
    this.pending = xml.slice(position);
    checkRowLength(this.pending.length);
  }

  end(): void {
    if (!this.hasRoot || this.openNames.length > 0) throw new MalformedXml();
  }

  private readMarkup(xml: string, start: number): number {
    const first = xml.charCodeAt(start + 1);
    if (first === BANG || first === QUESTION) return this.readAside(xml, start);

    let nameStart = start + (first === SLASH ? 2 : 1);
    let nameEnd = nameStart;
    for (; nameEnd < xml.length; nameEnd++) {
      const code = xml.charCodeAt(nameEnd);
      if (code <= SPACE || code === GREATER || code === SLASH) break;
      if (code === COLON) nameStart = nameEnd + 1;
    }
    const end = endOfTag(xml, nameEnd);
    if (end === UNFINISHED) return UNFINISHED;

    const name = xml.slice(nameStart, nameEnd);
    if (first === SLASH) {
      if (this.openNames.pop() !== name) throw new MalformedXml();
      this.handler.close?.(name);
    } else {
      this.hasRoot = true;
      this.handler.open(name, xml.slice(nameEnd, end));
      if (xml.charCodeAt(end - 1) === SLASH) this.handler.close?.(name);
      else if (this.openNames.push(name) > MAX_XML_DEPTH) throw new MalformedXml();
    }
    return end + 1;
  }

  /** A comment, a declaration or a CDATA section. */
  private readAside(xml: string, start: number): number {
    const isCdata = xml.startsWith(CDATA, start);
    let closer = '>';
    if (isCdata) closer = ']]>';
    else if (xml.startsWith('<!--', start)) closer = '-->';

    const end = xml.indexOf(closer, start);
    if (end === -1) return UNFINISHED;
    if (isCdata) this.handler.text?.(withLineFeeds(xml.slice(start + CDATA.length, end)));
    return end + closer.length;
  }
}

function endOfTag(xml: string, from: number): number {
  let quote = 0;
  for (let index = from; index < xml.length; index++) {
    const code = xml.charCodeAt(index);
    if (quote !== 0) quote = code === quote ? 0 : quote;
    else if (code === GREATER) return index;
    else if (code === QUOTE || code === APOSTROPHE) quote = code;
  }
  return UNFINISHED;
}

function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

export function decodeReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(REFERENCE, (whole, decimal?: string, hex?: string, entity?: string) => {
    if (entity) return ENTITIES[entity] ?? whole;
    const code = decimal ? Number(decimal) : parseInt(hex ?? '', 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}
