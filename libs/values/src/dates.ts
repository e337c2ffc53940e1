import type { DateTimeType, TimeType } from '#protocol';
import { withoutTrailingZeros } from './digits.js';
import { reject, type Rejection } from './rejection.js';

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?$/;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function parseDate(text: string): string | Rejection {
  const match = DATE.exec(text);
  if (!match) return reject('invalid_date', 'must be a date such as 2024-03-25');
  const [year, month, day] = [Number(match[1]), Number(match[2]), Number(match[3])];
  const exists = year > 0 && day >= 1 && day <= daysIn(year, month);
  return exists ? text : reject('invalid_date', 'is not a day on the calendar');
}

export function parseTime(text: string, type: TimeType | DateTimeType): string | Rejection {
  const match = TIME.exec(text);
  if (!match) return reject('invalid_date', 'must have a time such as 14:30:00');
  const [, hours = '', minutes = '', seconds = '00', fraction = ''] = match;
  const digits = withoutTrailingZeros(fraction);
  if (digits.length > type.fractionDigits) {
    return reject('too_precise', 'has a finer fraction of a second than its column holds');
  }
  return `${hours}:${minutes}:${seconds}${digits === '' ? '' : `.${digits}`}`;
}

export function parseDateTime(text: string, type: DateTimeType): string | Rejection {
  const [dateText = '', timeText = '00:00', ...rest] = text.replace(/Z$/, '').split(/[T ]/);
  if (rest.length > 0) return reject('invalid_date', 'must look like 2024-03-25 14:30:00');
  const date = parseDate(dateText);
  if (typeof date !== 'string') return date;
  const time = parseTime(timeText, type);
  return typeof time === 'string' ? `${date} ${time}` : time;
}

function daysIn(year: number, month: number): number {
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && isLeapYear ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0);
}
