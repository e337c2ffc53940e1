import type { ColumnSchema } from '../table-schema.js';

const SEPARATORS = [' ', 'T'];
const FRACTION_LENGTHS = [0, 3, 6];
const ENDINGS = ['', 'Z'];

/** The length of `2024-03-25 14:30:00.000`. */
const WITH_MILLISECONDS = 23;

/** A canonical text as the column's application would spell it. */
export function asStored({ type, showsMilliseconds }: ColumnSchema, text: string): string {
  if (!showsMilliseconds || type?.kind !== 'datetime') return text;
  return (text.includes('.') ? text : `${text}.`).padEnd(WITH_MILLISECONDS, '0');
}

export function withoutPadding(text: unknown): unknown {
  return typeof text === 'string' && text.includes('.') ? text.replace(/\.?0*$/, '') : text;
}

/**
 * SQLite stores what it is given, so other programs may have spelt a key's value differently. Each
 * expression is one spelling of `stored`, an expression for what Rowgate would store.
 */
export function spellingsOf(
  { type, sqlType, showsMilliseconds }: ColumnSchema,
  stored: string,
): string[] {
  const value = showsMilliseconds ? `rowgate_unpadded(${stored})` : stored;
  if (type?.kind === 'datetime') {
    return SEPARATORS.flatMap((separator) =>
      FRACTION_LENGTHS.flatMap((length) =>
        ENDINGS.map(
          (ending) => `replace(${padded(value, 19, length)}, ' ', '${separator}') || '${ending}'`,
        ),
      ),
    );
  }
  if (type?.kind === 'time') return FRACTION_LENGTHS.map((length) => padded(value, 8, length));
  // A column without a type may hold 1 where the file can only say '1'.
  const number = `iif(CAST(CAST(${value} AS INTEGER) AS TEXT) = ${value}, CAST(${value} AS INTEGER), NULL)`;
  return sqlType === '' || sqlType === 'any' ? [value, number] : [value];
}

/** With its fraction of a second filled up to `digits`. */
function padded(value: string, wholeLength: number, digits: number): string {
  if (digits === 0) return value;
  const full = `iif(length(${value}) = ${wholeLength}, ${value} || '.', ${value}) || '000000'`;
  return `substr(${full}, 1, max(length(${value}), ${wholeLength + 1 + digits}))`;
}
