import { msg } from '#messages';
import { unreadable } from '../common/limits.js';
import type { JsonKind } from './json-kind.js';
import { ValueReader } from './value-reader.js';

/** What may come next between records. */
type Place = 'start' | 'first' | 'after_record' | 'after_comma' | 'end';

/** Cuts streamed JSON into the text of its objects. `JSON.parse` then checks each one. */
export class RecordSplitter {
  /** How many records have been given. */
  private count = 0;
  private place: Place = 'start';
  private readonly values: ValueReader;

  constructor(
    private readonly name: string,
    private readonly kind: JsonKind,
  ) {
    this.values = new ValueReader(name, () => invalidJson(name, this.count + 1));
  }

  push(text: string): string[] {
    const records: string[] = [];
    let index = 0;
    while (index < text.length) {
      if (this.values.isOpen || this.opensRecord(text.charAt(index))) {
        const record = this.values.read(text, index);
        if (!record) break;
        records.push(record.json);
        this.count++;
        index = record.end;
      } else index++;
    }
    return records;
  }

  end(): void {
    if (!this.values.isOpen && (this.kind === 'lines' || this.place === 'end')) return;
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
}

export function invalidJson(name: string, record: number): Error {
  return unreadable(msg('file.invalidJson', { name, record }));
}
