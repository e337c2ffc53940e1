import type { ValueType } from '#protocol';

export function isNumberType(type: ValueType | undefined): boolean {
  return type?.kind === 'integer' || type?.kind === 'decimal' || type?.kind === 'float';
}

export function isDateType(type: ValueType | undefined): boolean {
  return type?.kind === 'date' || type?.kind === 'datetime';
}
