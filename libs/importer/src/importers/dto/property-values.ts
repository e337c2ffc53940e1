import type { ValueType } from '#protocol';
import { createCast, plainDecimal, reject, type Rejection } from '#values';
import type { PropertyType } from './dto-row.js';

export type ToProperty = (value: string) => { value: unknown } | Rejection;
export type FromProperty = (value: unknown) => string | null | Rejection;

const ALWAYS_EXACT_DIGITS = 15;
const NOT_A_NUMBER = reject('invalid_number', 'value.notNumber');
const TOO_MANY_DIGITS = reject('too_precise', 'value.inexactNumber');

/** Gives a cast value to a DTO in the type that its property declares, or not at all. */
export function createToProperty(property: PropertyType, field: ValueType): ToProperty {
  switch (property) {
    case 'number':
      return ['integer', 'decimal', 'float'].includes(field.kind) ? fromDigits : toNumber;
    case 'bigint':
      return (value) => (/^-?\d+$/.test(value) ? { value: BigInt(value) } : NOT_A_NUMBER);
    case 'boolean':
      return toBoolean;
    case 'date':
      return toDate;
    case 'json':
      return (value) => ({ value: JSON.parse(value) as unknown });
    case 'list':
      return (value) => ({ value: value.split(',').map((item) => item.trim()) });
    case 'string':
      return (value) => ({ value: field.kind === 'datetime' ? value.replace(' ', 'T') : value });
  }
}

function toNumber(text: string): { value: number } | Rejection {
  const plain = plainDecimal(text);
  return plain === undefined ? NOT_A_NUMBER : fromDigits(plain);
}

function fromDigits(plain: string): { value: number } | Rejection {
  const value = Number(plain);
  const printsBack = plain.length <= ALWAYS_EXACT_DIGITS || plainDecimal(String(value)) === plain;
  return printsBack ? { value } : TOO_MANY_DIGITS;
}

function toBoolean(text: string): { value: boolean } | Rejection {
  if (text === '0' || text === '1') return { value: text === '1' };
  return reject('invalid_boolean', 'value.notBoolean');
}

/** A clock reading becomes the same reading in UTC, so the machine's zone never matters. */
function toDate(text: string): { value: Date } | Rejection {
  const [day, time = '00:00:00'] = text.split(' ');
  const value = new Date(`${day ?? ''}T${time}Z`);
  return Number.isNaN(value.getTime())
    ? reject('invalid_date', 'value.notDateProperty')
    : { value };
}

/** Brings what code produced back to a column's canonical form, by the same rules as a cell. */
export function createFromProperty(column: ValueType, round?: boolean): FromProperty {
  const cast = createCast(column, { decimal: '.', round });
  return (value) => {
    if (value === null || value === undefined) return null;
    if (Array.isArray(value) && holdsList(column)) return joinList(value, column, cast);
    // Code meant its text as it is, blank or padded.
    if (typeof value === 'string' && column.kind === 'text' && value.isWellFormed()) return value;
    if (column.kind === 'json' && typeof value !== 'string') return cast(JSON.stringify(value));

    const text = spell(value, column);
    if (text !== undefined) return cast(text);
    return reject('conversion_failed', 'value.badConversion');
  };
}

export function holdsList(type: ValueType | undefined): boolean {
  return type?.kind === 'text'
    ? type.isList === true
    : type?.kind === 'choice' && type.multiple === true;
}

function joinList(
  items: unknown[],
  column: ValueType,
  cast: (text: string) => ReturnType<FromProperty>,
): ReturnType<FromProperty> {
  const texts = items.map((item) =>
    typeof item === 'boolean' ? String(item) : spell(item, column),
  );
  if (texts.some((text) => !text?.isWellFormed()))
    return reject('conversion_failed', 'value.badConversion');
  // It would be read back as two items.
  if (texts.some((text) => text?.includes(',')))
    return reject('conversion_failed', 'value.commaInItem');
  return column.kind === 'text' || texts.length === 0 ? texts.join(',') : cast(texts.join(','));
}

function spell(value: unknown, column: ValueType): string | undefined {
  switch (typeof value) {
    case 'string':
      return value;
    case 'number':
      return plainDecimal(String(value));
    case 'bigint':
      return String(value);
    case 'boolean':
      return value ? '1' : '0';
    default:
      if (!(value instanceof Date) || Number.isNaN(value.getTime())) return undefined;
      return column.kind === 'date'
        ? value.toISOString().replace('T00:00:00.000Z', '')
        : value.toISOString();
  }
}
