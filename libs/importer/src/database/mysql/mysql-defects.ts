import type { Snapshot } from '../snapshots.js';
import type { ColumnSchema } from '../table-schema.js';
import { holdsBytes, mayBeLong } from './mysql-types.js';

// Values that a table can hold, and that could not be copied out of it or written to it again.

/** A value that JavaScript's text, or the server's own packets, can't carry. */
export function isInexact(column: ColumnSchema, name: string): string | undefined {
  const { sqlType, charset } = column;
  // HEX gives NULL instead of a result that is longer than a packet.
  if (holdsBytes(column))
    return mayBeLong(column) ? `2 * LENGTH(${name}) > @@max_allowed_packet` : undefined;

  if (sqlType === 'json') {
    // SQL can put numbers there with more digits than MySQL reads from text.
    const reread = `CAST(CAST(${name} AS CHAR) AS JSON)`;
    return `${reread} <> ${name} AND CAST(${reread} AS CHAR) <> CAST(${name} AS CHAR)`;
  }

  // Latin-1 has a character for every byte.
  if (charset === undefined || charset === 'latin1' || column.type?.kind === 'choice')
    return undefined;
  const bytes = `CAST(${name} AS BINARY)`;
  const isGarbled = `CAST(CONVERT(CONVERT(${name} USING utf16) USING ${charset}) AS BINARY) <> ${bytes}`;
  // All that a UTF-8 column lets in wrongly is half of a surrogate pair, which begins with this byte.
  return charset.startsWith('utf8') ? `INSTR(${bytes}, 0xED) > 0 AND ${isGarbled}` : isGarbled;
}

export function mayBeInexact(column: ColumnSchema, snapshot: Snapshot): boolean {
  if (snapshot === null) return holdsBytes(column);
  return column.sqlType === 'json' || /[?\ufffd]/.test(snapshot);
}

/** What a session without strict mode has stored. */
export function isInvalid({ sqlType }: ColumnSchema, name: string): string | undefined {
  if (sqlType === 'enum') return `${name} + 0 = 0`;
  if (sqlType !== 'date' && sqlType !== 'datetime') return undefined;
  return `DAYOFMONTH(${name}) > DAYOFMONTH(LAST_DAY(${name}))`;
}
