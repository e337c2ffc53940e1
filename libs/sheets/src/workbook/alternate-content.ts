import { attribute } from './attributes.js';
import type { Attributes, XmlHandler } from './xml-scanner.js';

/** The namespaces of a workbook without extensions, ordinary or strict. */
const UNDERSTOOD = new Set([
  'http://schemas.openxmlformats.org/spreadsheetml/2006/main',
  'http://schemas.openxmlformats.org/officeDocument/2006/relationships',
  'http://purl.oclc.org/ooxml/spreadsheetml/main',
  'http://purl.oclc.org/ooxml/officeDocument/relationships',
]);

/** A longer Choice is read without waiting for a Fallback, so that memory stays bounded. */
const MAX_HELD_LENGTH = 1024 * 1024;

/**
 * Passes on one branch of each `mc:AlternateContent`: the first Choice that needs no extension, or
 * the Fallback. With neither it takes the first Choice, though the standard takes none, since that
 * may hold a cell, or a style or string by which later ones are counted.
 */
export class AlternateContentFilter implements XmlHandler {
  /** 1 in an AlternateContent, and more in its branches. */
  private depth = 0;
  private alternatives: Attributes = '';
  private isChosen = false;
  /** Where the open branch goes, unless it is dropped. */
  private branch: XmlHandler | undefined;
  private firstChoice: Recording | undefined;

  /** `scopes` holds the tags around that may declare a prefix, from the innermost to the root. */
  constructor(
    private readonly handler: XmlHandler,
    private scopes?: Attributes[],
  ) {}

  open(name: string, attributes: Attributes): void {
    if (this.depth === 0 && name !== 'AlternateContent') {
      this.scopes ??= [attributes];
      return this.handler.open(name, attributes);
    }
    this.depth++;
    if (this.depth === 1) this.alternatives = attributes;
    else if (this.depth === 2) this.openBranch(name, attributes);
    else this.branch?.open(name, attributes);
  }

  text(text: string): void {
    if (this.depth === 0) this.handler.text?.(text);
    else this.branch?.text?.(text);
  }

  close(name: string): void {
    if (this.depth === 0) return this.handler.close?.(name);
    this.depth--;
    if (this.depth === 0) this.closeAlternatives();
    else if (this.depth === 1) this.branch = undefined;
    else this.branch?.close?.(name);
  }

  private openBranch(name: string, attributes: Attributes): void {
    if (this.isChosen || this.firstChoice?.isReleased) return;
    const scopes = [attributes, this.alternatives, ...(this.scopes ?? [])];
    if (name === 'Fallback' || (name === 'Choice' && isUnderstood(attributes, scopes))) {
      this.isChosen = true;
      this.branch = new AlternateContentFilter(this.handler, scopes);
    } else if (name === 'Choice' && !this.firstChoice) {
      this.firstChoice = new Recording(this.handler);
      this.branch = new AlternateContentFilter(this.firstChoice, scopes);
    }
  }

  private closeAlternatives(): void {
    if (!this.isChosen) this.firstChoice?.release();
    this.isChosen = false;
    this.firstChoice = undefined;
  }
}

function isUnderstood(choice: Attributes, scopes: Attributes[]): boolean {
  const prefixes = attribute(choice, 'Requires')?.match(/\S+/g);
  return prefixes?.every((prefix) => UNDERSTOOD.has(namespaceOf(prefix, scopes))) ?? false;
}

function namespaceOf(prefix: string, scopes: Attributes[]): string {
  for (const scope of scopes) {
    const namespace = attribute(scope, `xmlns:${prefix}`);
    if (namespace !== undefined) return namespace;
  }
  return '';
}

/** Holds XML back from a handler until it is released, or grows too long. */
class Recording implements XmlHandler {
  isReleased = false;
  private held: (() => void)[] = [];
  private length = 0;

  constructor(private readonly handler: XmlHandler) {}

  open(name: string, attributes: Attributes): void {
    this.add(name.length + attributes.length, () => this.handler.open(name, attributes));
  }

  text(text: string): void {
    this.add(text.length, () => this.handler.text?.(text));
  }

  close(name: string): void {
    this.add(name.length, () => this.handler.close?.(name));
  }

  release(): void {
    this.isReleased = true;
    for (const step of this.held) step();
    this.held = [];
  }

  private add(length: number, step: () => void): void {
    if (this.isReleased) return step();
    this.held.push(step);
    this.length += length;
    if (this.length > MAX_HELD_LENGTH) this.release();
  }
}
