import { msg } from '#messages';
import { checkRowLength, MAX_JSON_DEPTH, overLimit, unreadable } from '../common/limits.js';

export type JsonKind = 'array' | 'lines';

/** What may come next between records. */
type Place = 'start' | 'first' | 'after_record' | 'after_comma' | 'end';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const LINE_FEED = 0x0a;

/** Cuts streamed JSON into the text of its objects. `JSON.parse` then checks each one. */
export class RecordSplitter {
  /** How many records have been given. */
  private count = 0;
  private place: Place = 'start';
  private pending = '';
  private depth = 0;
  private inString = false;
  private isEscaped = false;

  constructor(
    private readonly name: string,
    private readonly kind: JsonKind,
  ) {}

  push(text: string): string[] {
    const records: string[] = [];
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      if (this.depth === 0) {
        if (!this.opensRecord(text.charAt(index))) continue;
        start = index;
      }
      if (this.closesRecord(text.charCodeAt(index))) {
        checkRowLength(this.pending.length + index - start);
        records.push(this.pending + text.slice(start, index + 1));
        this.pending = '';
        this.count++;
      }
    }
    if (this.depth > 0) this.pending += text.slice(start);
    checkRowLength(this.pending.length);
    return records;
  }

  end(): void {
    if (this.depth === 0 && (this.kind === 'lines' || this.place === 'end')) return;
    throw unreadable(msg('file.truncatedJson', { name: this.name, count: this.count + 1 }));
  }

  private opensRecord(character: string): boolean {
    if (character.trim() === '') return false;
    const { kind, place } = this;
    const expectsRecord = kind === 'lines' || place === 'first' || place === 'after_comma';
    if (character === '{' && expectsRecord) {
      this.place = 'after_record';
      return true;
    }

    if (character === ',' && place === 'after_record') this.place = 'after_comma';
    else if (kind === 'array' && character === '[' && place === 'start') this.place = 'first';
    else if (kind === 'array' && character === ']' && place !== 'end') this.place = 'end';
    else if (!expectsRecord) throw invalidJson(this.name, this.count + 1);
    else throw unreadable(msg('file.recordNotObject', { name: this.name, count: this.count + 1 }));
    return false;
  }

  private closesRecord(code: number): boolean {
    if (this.inString) {
      if (this.isEscaped) this.isEscaped = false;
      else if (code === BACKSLASH) this.isEscaped = true;
      else if (code === QUOTE) this.inString = false;
      else if (code === LINE_FEED) throw invalidJson(this.name, this.count + 1);
    } else if (code === QUOTE) {
      this.inString = true;
    } else if (opensNesting(code)) {
      // The record's own braces are not part of any value.
      if (this.depth++ > MAX_JSON_DEPTH) {
        throw overLimit(msg('fileLimit.jsonDepth', { name: this.name, limit: MAX_JSON_DEPTH }));
      }
    } else if (closesNesting(code)) {
      return --this.depth === 0;
    }
    return false;
  }
}

export function opensNesting(code: number): boolean {
  return code === 0x7b || code === 0x5b;
}

export function closesNesting(code: number): boolean {
  return code === 0x7d || code === 0x5d;
}

export function invalidJson(name: string, record: number): Error {
  return unreadable(msg('file.invalidJson', { name, record }));
}
