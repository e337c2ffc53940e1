import { crc32 } from 'node:zlib';
import type { Database as Connection } from 'better-sqlite3';
import { LIST_POSITION, listColumn, type SnapshotDialect } from '../snapshots.js';
import { canonicalOf } from '../sql/canonical.js';
import type { ColumnSchema } from '../table-schema.js';
import { asStored, spellingsOf, withoutPadding } from './sqlite-spellings.js';

type Stored = string | number | bigint | Buffer | null;

/** Under SQLite's limit on a function's arguments. */
const COLUMNS_PER_CALL = 100;

export function quote(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`;
}

export function addSnapshotFunctions(connection: Connection): void {
  connection.function('rowgate_crc32', { deterministic: true }, (text: string) => crc32(text));
  connection.function('rowgate_restore', { deterministic: true }, toStored);
  connection.function('rowgate_unpadded', { deterministic: true }, withoutPadding);
  // SQLite's own knows only ASCII.
  connection.function(
    'rowgate_lower',
    { deterministic: true },
    (text: string | null) => text?.toLowerCase() ?? null,
  );
}

/** Any column can hold any type, so a snapshot's first letter says which it is. */
export const sqliteSnapshots: SnapshotDialect = {
  take,
  restore,
  fromCanonical,

  toCanonical(column, snapshot) {
    if (snapshot.startsWith('b')) return `0x${snapshot.slice(1)}`;
    return canonicalOf(
      column,
      snapshot.startsWith('r') ? String(toStored(snapshot)) : snapshot.slice(1),
    );
  },

  mayBeInexact: (_, snapshot) => snapshot?.includes('\ufffd') ?? false,

  /** Text that is not valid Unicode. Plain ASCII is spared the trip through JavaScript. */
  isInexact(column) {
    const value = quote(column.name);
    const isPlain = `${value} NOT GLOB '*[^ -~]*' AND length(${value}) = ${size(column)}`;
    const survives = `${restore(column, take(column))} = ${value} COLLATE BINARY`;
    return `typeof(${value}) = 'text' AND NOT (${isPlain}) AND NOT ${survives}`;
  },

  isInvalid: () => undefined,
  size,

  checksum(columns) {
    const groups: string[] = [];
    for (let start = 0; start < columns.length; start += COLUMNS_PER_CALL) {
      groups.push(
        `json_array(${columns
          .slice(start, start + COLUMNS_PER_CALL)
          .map(take)
          .join(', ')})`,
      );
    }
    return `CAST(rowgate_crc32(${groups.join(' || ')}) AS INTEGER)`;
  },

  isDefault({ name, defaultSql = 'NULL' }) {
    return `${quote(name)} IS ${defaultSql}`;
  },

  holdsExactly(column, expression, value) {
    // As JSON, since a string of SQL can't hold a NUL.
    const json = JSON.stringify(fromCanonical(column, value)).replaceAll("'", "''");
    const spellings = spellingsOf(column, restore(column, `'${json}' ->> '$'`)).join(', ');
    return `${expression} IN (${spellings}) AND ${expression} COLLATE BINARY IN (${spellings})`;
  },

  jsonRows(key, number) {
    return `json_group_array(json_array(${[...key.map(take), number].join(', ')}))`;
  },

  list(width) {
    const columns = Array.from(
      { length: width },
      (_, index) => `value ->> ${index} AS ${listColumn(index)}`,
    );
    return `(SELECT key + 1 AS ${LIST_POSITION}, ${columns.join(', ')} FROM json_each(?)) AS rowgate_list`;
  },

  matches,

  comparable(key) {
    const parts = key.map(({ collation }, index) => {
      if (collation === 'NOCASE') return `lower(${listColumn(index)})`;
      return collation === 'RTRIM' ? `rtrim(${listColumn(index)})` : listColumn(index);
    });
    return `json_array(${parts.join(', ')})`;
  },

  update({ table, list, key }, assignments, conflictClause) {
    return `UPDATE${conflictClause} ${table} SET ${assignments} FROM ${list} WHERE ${matches(key)}`;
  },

  delete({ table, list, key }) {
    const values = key.map((column, index) => restore(column, listColumn(index)));
    return `DELETE FROM ${table} WHERE (${key.map(({ name }) => quote(name)).join(', ')})
      IN (SELECT ${values.join(', ')} FROM ${list})`;
  },
};

export function toParameter(column: ColumnSchema, value: string): Stored {
  const kind = column.type?.kind;
  if (kind === 'integer' || kind === 'boolean') return BigInt(value);
  return kind === 'decimal' || kind === 'float' ? Number(value) : asStored(column, value);
}

function fromCanonical(column: ColumnSchema, value: string): string {
  const { type } = column;
  if (type?.kind === 'integer' || type?.kind === 'boolean') return `i${value}`;
  return type?.kind === 'decimal' || type?.kind === 'float'
    ? `r${value}`
    : `t${asStored(column, value)}`;
}

function take(column: ColumnSchema): string {
  const value = quote(column.name);
  return `CASE typeof(${value}) WHEN 'text' THEN 't' || ${value} WHEN 'integer' THEN 'i' || ${value}
    WHEN 'real' THEN 'r' || quote(${value}) WHEN 'blob' THEN 'b' || hex(${value}) END`;
}

function size({ name }: ColumnSchema): string {
  return `ifnull(length(CAST(${quote(name)} AS BLOB)), 0)`;
}

function restore(_: ColumnSchema, snapshot: string): string {
  return `rowgate_restore(${snapshot})`;
}

function toStored(snapshot: string | null): Stored {
  if (snapshot === null) return null;
  const value = snapshot.slice(1);
  if (snapshot.startsWith('i')) return BigInt(value);
  if (snapshot.startsWith('r')) return Number(value);
  return snapshot.startsWith('b') ? Buffer.from(value, 'hex') : value;
}

function matches(key: readonly ColumnSchema[], anySpelling = false): string {
  const conditions = key.map((column, index) => {
    const collation = column.collation === undefined ? '' : ` COLLATE ${quote(column.collation)}`;
    const value = restore(column, listColumn(index));
    const spellings = anySpelling ? spellingsOf(column, value) : [value];
    if (spellings.length > 1) return `${quote(column.name)} IN (${spellings.join(', ')})`;
    return `${quote(column.name)} = ${value}${collation}`;
  });
  return conditions.join(' AND ');
}
