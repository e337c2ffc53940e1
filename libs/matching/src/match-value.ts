import { normalizeName } from './names.js';

/** An option to offer for a value that is none of them. It must never be applied unasked. */
export function matchValue(text: string, options: readonly string[]): string | undefined {
  return options.find((option) => normalizeName(option) === normalizeName(text));
}
