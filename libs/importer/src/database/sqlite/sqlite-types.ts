import type { ValueType } from '#protocol';

const INTEGER: ValueType = {
  kind: 'integer',
  min: String(-(2n ** 63n)),
  max: String(2n ** 63n - 1n),
};

/** Times are kept as text, so any fraction would fit; nanoseconds are the finest in use. */
const FRACTION_DIGITS = 9;

/**
 * SQLite enforces almost nothing that a column declares. Rowgate holds values to the declaration
 * anyway, since it is what the table's author meant.
 */
export function valueTypeOf(declared: string): ValueType {
  const name = declared.toLowerCase();
  const [size, scale] = (/\((.*)\)/.exec(name)?.[1] ?? '').split(',').map((part) => parseInt(part));
  const length = size !== undefined && size > 0 ? size : undefined;

  if (/^(?:bool|tinyint\s*\(1\))/.test(name)) return { kind: 'boolean' };
  if (name.includes('int')) return INTEGER;
  if (name.startsWith('json')) return { kind: 'json' };
  if (/char|clob|text/.test(name)) return { kind: 'text', maxCharacters: length };
  if (/real|floa|doub/.test(name)) return { kind: 'float', bits: 64 };
  if (/^(?:datetime|timestamp)/.test(name)) {
    return { kind: 'datetime', fractionDigits: FRACTION_DIGITS };
  }
  if (name.startsWith('date')) return { kind: 'date' };
  if (name.startsWith('time')) return { kind: 'time', fractionDigits: FRACTION_DIGITS };
  if (name.startsWith('uuid')) return { kind: 'uuid' };
  if (/^(?:dec|num|money)/.test(name)) {
    const declaredScale = length === undefined ? undefined : (scale ?? 0);
    return { kind: 'decimal', precision: length, scale: declaredScale, floatBits: 64 };
  }
  // Under any other name, such as STRING, SQLite turns text that looks like a number into one.
  const keepsText = name === '' || name === 'any' || name.includes('blob');
  return keepsText ? { kind: 'text' } : { kind: 'text', coercesNumbers: true };
}
