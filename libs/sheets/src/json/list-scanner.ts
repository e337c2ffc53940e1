import { msg } from '#messages';
import { unreadable } from '../common/limits.js';
import { invalidJson } from './record-splitter.js';
import { StringSkipper } from './string-skipper.js';
import { checkDepth, isValidJson, ValueReader } from './value-reader.js';

/** Positions count the characters that the scanner has been given. */
export type ListEvent =
  | { type: 'open'; name: string; start: number }
  | { type: 'item'; json: string; end: number }
  | { type: 'close'; end: number }
  | { type: 'second_object' };

/** A `first_` one may be left out, as in `{}` and `[]`. */
type Expected = 'first_value' | 'value' | 'first_key' | 'key' | 'colon' | 'comma' | 'end';

/** Keys may have any length, but a plan limits that of a sheet's name. */
const MAX_NAME_LENGTH = 200;

const WHITE_SPACE = ' \t\r\n';

/**
 * Checks a streamed JSON value, and gives the items of each list in it that lies in no other list.
 * It holds one item, key or number at a time.
 */
export class ListScanner {
  private expected: Expected = 'value';
  /** The current key of each open object. */
  private readonly path: string[] = [];
  private list: { name: string; count: number } | undefined;
  private offset = 0;
  private hasClosingComma = false;
  private readonly values: ValueReader;
  private readonly strings = new StringSkipper(() => this.invalid());

  constructor(private readonly name: string) {
    this.values = new ValueReader(name, () => this.invalid());
  }

  /** Reads no further than the last event that is taken. */
  *push(text: string): Generator<ListEvent> {
    let index = 0;
    while (index < text.length) {
      const character = text.charAt(index);
      let event: ListEvent | undefined;
      if (this.strings.isOpen || this.beginsSkippedString(character)) {
        const end = this.strings.skip(text, index);
        if (end === undefined) break;
        index = end;
        this.expected = 'comma';
      } else if (this.values.isOpen || this.beginsValue(character)) {
        const value = this.values.read(text, index);
        if (!value) break;
        index = value.end;
        event = this.takeValue(value.json, this.offset + index);
      } else {
        event = this.takeMark(character, this.offset + index);
        index++;
      }
      if (event) yield event;
    }
    this.offset += text.length;
  }

  end(): void {
    if (this.expected === 'end') return;
    const { name, list } = this;
    if (!list) throw unreadable(msg('file.truncatedJson', { name, count: 1 }));
    throw unreadable(
      msg('file.truncatedJsonList', { name, list: list.name, item: list.count + 1 }),
    );
  }

  /** Text beside the lists may be longer than a row, as an attached file is. */
  private beginsSkippedString(character: string): boolean {
    return character === '"' && this.expected === 'value' && !this.list && !this.values.isOpen;
  }

  /** Whether something begins here that is read whole. */
  private beginsValue(character: string): boolean {
    const { expected } = this;
    if (expected === 'first_key' || expected === 'key') return character === '"';
    if (expected !== 'first_value' && expected !== 'value') return false;
    if (character === '{' || character === '[') return this.list !== undefined;
    return character !== ']' && character.trim() !== '';
  }

  private takeValue(json: string, end: number): ListEvent | undefined {
    if (!isValidJson(json)) throw this.invalid();
    if (this.expected === 'first_key' || this.expected === 'key') {
      this.path[this.path.length - 1] = (JSON.parse(json) as string).slice(0, MAX_NAME_LENGTH);
      this.expected = 'colon';
      return undefined;
    }
    this.expected = 'comma';
    if (!this.list) return undefined;
    this.list.count++;
    return { type: 'item', json, end };
  }

  private takeMark(mark: string, position: number): ListEvent | undefined {
    const { expected, list } = this;
    const isOutside = this.path.length === 0 && !list;
    if (isOutside ? mark.trim() === '' : WHITE_SPACE.includes(mark)) return undefined;
    if (expected === 'end') return this.takeTrailing(mark);

    if (mark === '[' && expected === 'value') return this.openList(position);
    if (mark === ']' && list && (expected === 'first_value' || expected === 'comma')) {
      this.list = undefined;
      this.endNesting();
      return { type: 'close', end: position + 1 };
    }
    if (mark === '{' && expected === 'value') {
      checkDepth(this.name, this.path.length);
      this.path.push('');
      this.expected = 'first_key';
    } else if (mark === '}' && !list && (expected === 'first_key' || expected === 'comma')) {
      this.path.pop();
      this.endNesting();
    } else if (mark === ':' && expected === 'colon') this.expected = 'value';
    else if (mark === ',' && expected === 'comma') this.expected = list ? 'value' : 'key';
    else throw this.invalid();
    return undefined;
  }

  /** As in JSON Lines, a comma may follow an object. */
  private takeTrailing(mark: string): ListEvent | undefined {
    if (mark === '{') return { type: 'second_object' };
    if (mark !== ',' || this.hasClosingComma) {
      throw unreadable(msg('file.recordNotObject', { name: this.name, count: 2 }));
    }
    this.hasClosingComma = true;
    return undefined;
  }

  private openList(start: number): ListEvent {
    const path = this.path.join('.').slice(0, MAX_NAME_LENGTH).toWellFormed();
    const name = path.trim() === '' ? `"${path}"` : path;
    this.list = { name, count: 0 };
    this.expected = 'first_value';
    return { type: 'open', name, start };
  }

  private endNesting(): void {
    this.expected = this.path.length === 0 ? 'end' : 'comma';
  }

  private invalid(): Error {
    const { name, list } = this;
    if (!list) return invalidJson(name, 1);
    return unreadable(msg('file.invalidJsonList', { name, list: list.name, item: list.count + 1 }));
  }
}
