import { msg } from '#messages';
import { checkRowLength, MAX_JSON_DEPTH, overLimit } from '../common/limits.js';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const LINE_FEED = 0x0a;
const UNFINISHED = -1;

const BARE_CHARACTER = /[\w.+-]/;

/** Gathers the text of one JSON value after another, across chunks. `JSON.parse` must check each. */
export class ValueReader {
  /** Whether a value has begun and not yet ended. */
  isOpen = false;
  private pending = '';
  /** A number, `true`, `false` or `null`, which has no closing mark. */
  private isBare = false;
  private depth = 0;
  private inString = false;
  private isEscaped = false;

  constructor(
    private readonly name: string,
    private readonly invalid: () => Error,
  ) {}

  /** Begins a value at `start`, or goes on with the open one. Gives it if it ends in this text. */
  read(text: string, start: number): { json: string; end: number } | undefined {
    if (!this.isOpen) {
      const first = text.charCodeAt(start);
      this.isBare = first !== QUOTE && !opensNesting(first);
    }
    const end = this.isBare ? endOfBare(text, start) : this.endOfEnclosed(text, start);
    this.isOpen = end === UNFINISHED;
    if (this.isOpen) {
      this.pending += text.slice(start);
      checkRowLength(this.pending.length);
      return undefined;
    }
    const json = this.pending + text.slice(start, end);
    this.pending = '';
    // As much as is pending if a chunk ends just before the closing mark.
    checkRowLength(this.isBare ? json.length : json.length - 1);
    return { json, end };
  }

  private endOfEnclosed(text: string, start: number): number {
    for (let index = start; index < text.length; index++) {
      if (this.closesValue(text.charCodeAt(index))) return index + 1;
    }
    return UNFINISHED;
  }

  private closesValue(code: number): boolean {
    if (this.inString) {
      if (this.isEscaped) this.isEscaped = false;
      else if (code === BACKSLASH) this.isEscaped = true;
      else if (code === LINE_FEED) throw this.invalid();
      else if (code === QUOTE) {
        this.inString = false;
        return this.depth === 0;
      }
    } else if (code === QUOTE) {
      this.inString = true;
    } else if (opensNesting(code)) {
      checkDepth(this.name, this.depth++);
    } else if (closesNesting(code)) {
      return --this.depth === 0;
    }
    return false;
  }
}

function endOfBare(text: string, start: number): number {
  for (let index = start; index < text.length; index++) {
    if (!BARE_CHARACTER.test(text.charAt(index))) return index;
  }
  return UNFINISHED;
}

/** A record's own braces are not part of any value, so they are at depth 0. */
export function checkDepth(name: string, depth: number): void {
  if (depth <= MAX_JSON_DEPTH) return;
  throw overLimit(msg('fileLimit.jsonDepth', { name, limit: MAX_JSON_DEPTH }));
}

export function opensNesting(code: number): boolean {
  return code === 0x7b || code === 0x5b;
}

export function closesNesting(code: number): boolean {
  return code === 0x7d || code === 0x5d;
}

export function isValidJson(json: string): boolean {
  try {
    JSON.parse(json);
    return true;
  } catch {
    return false;
  }
}
