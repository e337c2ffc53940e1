import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  type Conventions,
  type DecimalMark,
  type ValueType,
} from '#protocol';
import { createCast, isDateType, isNumberType, type Cast } from '#values';

/** Gives a text that means the same under any convention, or nothing if this one already does. */
export type Respeller = (text: string) => string | undefined;

/** Without a column's limits, since a value that failed for those has a meaning too. */
const ANY_NUMBER: ValueType = { kind: 'decimal' };
const MOST_FRACTION_DIGITS = 9;

/** A few of a file's rows may point to another date order or decimal mark than all of them did. */
export function createRespeller(type: ValueType | undefined, conventions: Conventions): Respeller {
  if (isNumberType(type) && conventions.decimal) return numberRespeller(conventions.decimal);
  if (type && isDateType(type)) return dateRespeller(type, conventions);
  return () => undefined;
}

/** `1.234` could be a thousand and more, which `1.2340` can't. */
export function spellNumber(plain: string, mark: DecimalMark = '.'): string {
  const padded = /^-?[1-9]\d{0,2}\.\d{3}$/.test(plain) ? `${plain}0` : plain;
  return padded.replace('.', mark);
}

function numberRespeller(decimal: DecimalMark): Respeller {
  const cast = createCast(ANY_NUMBER, { decimal });
  const rivals = DECIMAL_MARKS.map((mark) => createCast(ANY_NUMBER, { decimal: mark }));
  return (text) => {
    if (!/[.,．，]/.test(text)) return undefined;
    const value = cast(text);
    const isOpen = typeof value === 'string' && readsOtherwise(rivals, text, value);
    return isOpen ? spellNumber(value, decimal) : undefined;
  };
}

function dateRespeller(
  type: ValueType,
  { dateOrder, latestYear, timeZone, serialDates, epoch }: Conventions,
): Respeller {
  if ((dateOrder ?? latestYear ?? timeZone) === undefined && !serialDates) return () => undefined;
  const instant = type.kind === 'datetime' && type.instant === true;
  const moment: ValueType = { kind: 'datetime', fractionDigits: MOST_FRACTION_DIGITS, instant };
  const cast = createCast(moment, { dateOrder, latestYear, timeZone, serialDates, epoch });
  const unaided = createCast(moment);
  const rivals = DATE_ORDERS.map((order) => createCast(moment, { dateOrder: order, latestYear }));

  return (text) => {
    const value = cast(text);
    if (typeof value !== 'string') return undefined;
    if (unaided(text) === value && !readsOtherwise(rivals, text, value)) return undefined;
    // An instant has been moved to UTC, and must not be moved again.
    if (instant && timeZone !== undefined) return `${value}Z`;
    return value.replace(/ 00:00:00$/, '');
  };
}

function readsOtherwise(casts: Cast[], text: string, value: string): boolean {
  return casts
    .map((cast) => cast(text))
    .some((other) => typeof other === 'string' && other !== value);
}
