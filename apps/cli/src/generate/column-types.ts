import type { DataSource } from 'typeorm';
import type { ColumnSchema } from '#importer';
import type { ValueType } from '#protocol';
import { Code, quote, type Options, type Value } from './source-text.js';

/** For SQLite, where a column's type may have any name. */
const USUAL_TYPES: Record<ValueType['kind'], string> = {
  text: 'text',
  choice: 'text',
  uuid: 'text',
  integer: 'integer',
  decimal: 'decimal',
  float: 'real',
  boolean: 'boolean',
  date: 'date',
  datetime: 'datetime',
  time: 'time',
  json: 'simple-json',
};

function isSqlite({ options }: DataSource): boolean {
  return options.type === 'better-sqlite3';
}

/** The options that tell TypeORM a column's type. */
export function typeOptions(column: ColumnSchema, dataSource: DataSource): Options {
  const { driver } = dataSource;
  const name = typeName(column, driver.supportedDataTypes);
  const { type } = column;
  switch (type?.kind) {
    case 'text': {
      const hasLength = driver.withLengthColumnTypes.some((each) => each === name);
      return { type: name, length: hasLength ? (type.maxCharacters ?? type.maxBytes) : undefined };
    }
    case 'integer':
      return { type: name, unsigned: (type.min === '0' && name !== 'bit') || undefined };
    case 'decimal': {
      const { precision, scale, unsigned } = type;
      return { type: name, precision, scale, unsigned: unsigned ? true : undefined };
    }
    case 'datetime':
    case 'time': {
      const hasPrecision = type.fractionDigits > 0 && !isSqlite(dataSource);
      return { type: name, precision: hasPrecision ? type.fractionDigits : undefined };
    }
    case 'choice':
      return { type: name, enum: type.options };
    default:
      return { type: name };
  }
}

function typeName({ sqlType, type }: ColumnSchema, supported: unknown[]): string {
  if (type?.kind === 'boolean' && sqlType !== 'bit') return 'boolean';
  // MariaDB calls its JSON columns longtext.
  if (type?.kind === 'json' && supported.includes('json')) return 'json';
  if (supported.includes(sqlType)) return sqlType;
  return type ? USUAL_TYPES[type.kind] : 'blob';
}

/** The type in which TypeORM gives the column's values when it reads them. */
export function entityType({ sqlType, type }: ColumnSchema, dataSource: DataSource): string {
  if (/^bit$|binary|blob|vector/.test(sqlType)) return 'Uint8Array';
  switch (type?.kind) {
    case 'integer':
    case 'decimal':
      return /^(?:bigint|decimal)$/.test(sqlType) && !isSqlite(dataSource) ? 'string' : 'number';
    case 'float':
      return 'number';
    case 'boolean':
      return 'boolean';
    case 'datetime':
      return 'Date';
    case 'json':
      return 'unknown';
    case 'choice':
      return type.multiple ? 'string[]' : unionOf(type.options);
    default:
      return 'string';
  }
}

const LONGEST_UNION = 70;

export function unionOf(options: string[]): string {
  const union = options.map(quote).join(' | ');
  return union.length <= LONGEST_UNION ? union : 'string';
}

/** A plain default as a value, and any other as the SQL that gives it. */
export function defaultOf({ defaultSql, type }: ColumnSchema): Value | undefined {
  if (defaultSql === undefined) return undefined;
  // SQLite's defaults come in brackets.
  const sql = /^\(([^()]*)\)$/.exec(defaultSql)?.[1] ?? defaultSql;
  const isPlainType = type?.kind !== 'json' && !(type?.kind === 'choice' && type.multiple);

  if (type?.kind === 'boolean' && /^(?:[01]|true|false)$/i.test(sql)) return /^[1t]/i.test(sql);
  const text = /^'((?:[^'\\]|'')*)'$/.exec(sql)?.[1];
  if (text !== undefined && isPlainType) return text.replaceAll("''", "'");
  if (/^-?\d+(?:\.\d+)?$/.test(sql)) return String(Number(sql)) === sql ? Number(sql) : sql;
  // MySQL, unlike MariaDB and SQLite, gives a text without its quotes.
  const isExpression = /[('`]|^current_/i.test(defaultSql);
  return isExpression ? new Code(`() => ${quote(sql)}`) : sql;
}
