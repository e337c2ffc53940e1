import type { IntegerType, TextType, ValueType } from '#protocol';
import type { ColumnSchema } from '../table-schema.js';

/** A column as `information_schema` gives it. Numbers may arrive as text. */
export interface MysqlColumnType {
  dataType: string;
  columnType: string;
  characters: number | string | null;
  bytes: number | string | null;
  charset: string | null;
  numericPrecision: number | string | null;
  numericScale: number | string | null;
  fractionDigits: number | string | null;
}

const INTEGER_BITS = new Map([
  ['tinyint', 8],
  ['smallint', 16],
  ['mediumint', 24],
  ['int', 32],
  ['bigint', 64],
]);

const BYTE_TYPES = /binary|blob|geom|point|linestring|polygon|vector/;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', 0: '\0' };

export function holdsBytes({ sqlType }: ColumnSchema): boolean {
  return BYTE_TYPES.test(sqlType);
}

export function mayBeLong(column: ColumnSchema): boolean {
  return holdsBytes(column) || /text|json/.test(column.sqlType);
}

export function valueTypeOf(column: MysqlColumnType): ValueType | undefined {
  const { dataType, columnType } = column;
  const unsigned = columnType.includes(' unsigned');
  const fractionDigits = Number(column.fractionDigits ?? 0);

  if (/^(?:tinyint|bit)\(1\)/.test(columnType)) return { kind: 'boolean' };
  const bits = INTEGER_BITS.get(dataType);
  if (bits !== undefined) return integerOf(bits, unsigned);
  if (dataType.endsWith('text') || dataType.endsWith('blob')) return longTextOf(column);

  switch (dataType) {
    case 'bit':
      return integerOf(Number(column.numericPrecision), true);
    case 'year':
      return { kind: 'integer', min: '1901', max: '2155' };
    case 'decimal':
    case 'float':
    case 'double':
      return fractionalOf(column, unsigned);
    case 'char':
    case 'varchar':
      return { kind: 'text', maxCharacters: Number(column.characters) };
    case 'varbinary':
      return { kind: 'text', maxBytes: Number(column.bytes) };
    case 'inet4':
    case 'inet6':
      return { kind: 'text' };
    case 'enum':
    case 'set':
      return { kind: 'choice', options: optionsOf(columnType), multiple: dataType === 'set' };
    case 'datetime':
    case 'time':
      return { kind: dataType, fractionDigits };
    case 'timestamp':
      return { kind: 'datetime', fractionDigits, instant: true };
    // Only MySQL reports this type.
    case 'json':
      return { kind: dataType, parsed: true };
    case 'date':
    case 'uuid':
      return { kind: dataType };
    default:
      return undefined;
  }
}

function integerOf(bits: number, unsigned: boolean): IntegerType {
  const count = 2n ** BigInt(bits);
  const min = unsigned ? 0n : -count / 2n;
  return { kind: 'integer', min: String(min), max: String(min + count - 1n) };
}

function fractionalOf(column: MysqlColumnType, unsigned: boolean): ValueType {
  const bits = column.dataType === 'float' ? 32 : 64;
  if (column.numericScale === null) return { kind: 'float', bits, unsigned };
  return {
    kind: 'decimal',
    precision: Number(column.numericPrecision),
    scale: Number(column.numericScale),
    unsigned,
    // FLOAT(7,2) rounds like a decimal, yet stores a float.
    floatBits: column.dataType === 'decimal' ? undefined : bits,
  };
}

function longTextOf({ charset, bytes, characters }: MysqlColumnType): TextType {
  const countsUtf8 = charset === null || charset.startsWith('utf8');
  return countsUtf8
    ? { kind: 'text', maxBytes: Number(bytes) }
    : { kind: 'text', maxCharacters: Number(characters) };
}

function optionsOf(columnType: string): string[] {
  return Array.from(columnType.matchAll(/'((?:[^'\\]|''|\\.)*)'/gs), ([, option = '']) =>
    option.replace(/''|\\(.)/gs, (_, escaped: string | undefined) =>
      escaped === undefined ? "'" : (ESCAPES[escaped] ?? escaped),
    ),
  );
}
