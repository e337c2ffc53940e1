import { isUint8Array } from 'node:util/types';

/** About what each takes once parsed, in units of a plain value. */
const WEIGHTS = { value: 1, container: 4, key: 4 };
/** Some 40 MB of heap. `{},` over and over would make 200 MB of one message. */
const HEAVIEST = 2_000_000;
const DEEPEST = 32;

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\,:[]{}');

/** Whether parsing this JSON would take too much memory, or give something too deep to walk. */
export function isTooComplex(json: Uint8Array): boolean {
  let weight = 0;
  let depth = 0;
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === QUOTE) {
      while (++at < json.length && json[at] !== QUOTE) if (json[at] === BACKSLASH) at++;
    } else if (byte === COMMA) {
      weight += WEIGHTS.value;
    } else if (byte === COLON) {
      weight += WEIGHTS.key;
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      weight += WEIGHTS.container;
      if (++depth > DEEPEST) return true;
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      depth--;
    }
  }
  return weight > HEAVIEST;
}

/** Whether JSON of this size could be too heavy at all. */
export function mayBeTooHeavy(bytes: number): boolean {
  return bytes * WEIGHTS.container > HEAVIEST;
}

/** Roughly the bytes that a parsed message takes. */
export function sizeInMemory(value: unknown): number {
  const slot = 16;
  if (typeof value === 'string' || isUint8Array(value)) return slot + value.length;
  if (typeof value !== 'object' || value === null) return slot;
  const parts: unknown[] = Array.isArray(value) ? value : Object.entries(value).flat();
  return parts.reduce<number>((sum, part) => sum + sizeInMemory(part), slot * WEIGHTS.container);
}
