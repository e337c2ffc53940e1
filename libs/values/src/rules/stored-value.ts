import type { ValueType } from '#protocol';
import { createCast } from '../casts/cast.js';

/** Reads a value that a rule names, which is written as it is stored. */
export function storedValue(text: string, type: ValueType): string | undefined {
  const value = createCast(type, { decimal: '.', timeZone: 'UTC' })(text);
  return typeof value === 'string' ? value : undefined;
}
