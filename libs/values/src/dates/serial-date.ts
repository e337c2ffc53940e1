// A spreadsheet's count of days, in which 1 is 1 January 1900.
import type { Conventions, DecimalMark } from '#protocol';
import { withoutTrailingZeros } from '../common/digits.js';
import { reject, type Parser, type Rejection } from '../common/rejection.js';
import { markUseOfBareNumber } from '../numbers/bare-number.js';
import { dayAt, formatClock, formatDay, SECONDS_IN_DAY } from './calendar.js';
import { NOT_ON_CALENDAR } from './resolve-day.js';

export const MAY_BE_SERIAL = reject('invalid_date', 'value.serialDate');
const ON_FALSE_LEAP_DAY = reject('invalid_date', 'cell.falseLeapDay');

/** Eight digits are a compact date, and a leading zero belongs to a code. */
const SERIAL = /^([1-9]\d{0,6})(?:[.,](\d{1,40}))?$/;
const UNIX_EPOCH = 25_569;
/** Spreadsheets count a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;
/** The day that is 0 to a workbook which counts from 1904. */
const START_OF_1904 = 1462;
/** 31 December 9999. */
const LAST_DAY = 2_958_465;
const MS_IN_DAY = SECONDS_IN_DAY * 1000;

/** From 1927 to 2099. Other numbers are likelier years, or dates such as 202403. */
const LIKELY = { least: 10_000, most: 73_050, digits: 5 };

export function isLikelySerial(number: number): boolean {
  return number >= LIKELY.least && number < LIKELY.most + 1;
}

export function isLikelySerialText(text: string): boolean {
  // The survey asks this of every bare number, and most can be told without a pattern.
  const next = text.charAt(LIKELY.digits);
  if (text.length !== LIKELY.digits && next !== '.' && next !== ',') return false;
  return isLikelySerial(Number(text.slice(0, LIKELY.digits))) && SERIAL.test(text);
}

/** Has a parser of dates take serial numbers too, or offer to when it refuses one. */
export function withSerials(parse: Parser, conventions: Conventions): Parser {
  if (conventions.serialDates) {
    return (text) => {
      const date = spellSerial(text, conventions) ?? text;
      return typeof date === 'string' ? parse(date) : date;
    };
  }
  return (text) => {
    const date = parse(text);
    return typeof date !== 'string' && isLikelySerialText(text) ? MAY_BE_SERIAL : date;
  };
}

/** Gives an ISO date and time, or nothing for a text that is no serial number. */
function spellSerial(
  text: string,
  { decimal, epoch }: Conventions,
): string | Rejection | undefined {
  const match = SERIAL.exec(text);
  if (!match || mayBeGrouped(text, decimal)) return undefined;
  const [, whole, fraction] = match;
  const time = fraction === undefined ? 0 : millisecondsOf(fraction);
  const serial =
    Number(whole) + Math.floor(time / MS_IN_DAY) + (epoch === 1904 ? START_OF_1904 : 0);
  if (serial === FALSE_LEAP_DAY) return ON_FALSE_LEAP_DAY;
  if (serial > LAST_DAY) return NOT_ON_CALENDAR;

  const days = serial - UNIX_EPOCH + (serial < FALSE_LEAP_DAY ? 1 : 0);
  const date = formatDay(dayAt(days * SECONDS_IN_DAY));
  const ms = time % MS_IN_DAY;
  if (ms === 0) return date;
  const ofSecond = withoutTrailingZeros(String(ms % 1000).padStart(3, '0'));
  return `${date} ${formatClock(Math.floor(ms / 1000), ofSecond)}`;
}

/** `45,352` is likelier a day in 2024 than a morning in February 1900. */
function mayBeGrouped(text: string, decimal: DecimalMark | undefined): boolean {
  const use = markUseOfBareNumber(text);
  if (use === 'pointOrGroup') return decimal !== '.';
  return use === 'commaOrGroup' && decimal !== ',';
}

/** A fraction of a day to the nearest millisecond, as a workbook's own dates are read. */
function millisecondsOf(fraction: string): number {
  const unit = 10n ** BigInt(fraction.length);
  return Number((BigInt(fraction) * BigInt(MS_IN_DAY) + unit / 2n) / unit);
}
