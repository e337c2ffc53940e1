import { errorCell, type Cell, type Epoch, type ErrorCell } from '#protocol';
import { plainDecimal } from '#values';
import type { NumberFormat } from './number-formats.js';

const DAY_MS = 86_400_000;
const UNIX_EPOCH_SERIAL = { 1900: 25_569, 1904: 24_107 };
/** Excel counts a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;
const YEAR_10000_MS = Date.UTC(10_000, 0, 1);

export const NO_SAVED_RESULT: ErrorCell = errorCell('noResult', '#FORMULA');

/** A workbook's number as its format means it. */
export function numberCell(stored: number, format: NumberFormat, epoch: Epoch): Cell {
  if (!Number.isFinite(stored)) return errorCell('error', '#NUM!');
  if (format.kind !== 'plain' && format.kind !== 'padded')
    return serialCell(stored, format.kind, epoch);

  const number = toFifteenDigits(stored);
  const size = Math.abs(number);
  const showsExponent = size >= 1e21 || (size < 1e-6 && size > 0);
  if (format.kind !== 'padded' && !showsExponent) return number;

  const value = plainDecimal(stored.toPrecision(15)) ?? String(number);
  if (format.kind === 'padded') {
    const { digits } = format.upTo && number <= format.upTo.limit ? format.upTo : format;
    const text = value.replace(/\d+/, (whole) => whole.padStart(digits, '0'));
    if (text !== value) return { kind: 'number', value, text };
  }
  return showsExponent ? { kind: 'number', value } : number;
}

function toFifteenDigits(number: number): number {
  // Most numbers have at most two decimals, and `toPrecision` is slow. Adding 0 turns -0 into 0.
  if (Math.abs(number) < 1e12 && Math.round(number * 100) / 100 === number) return number + 0;
  return Number(number.toPrecision(15));
}

function serialCell(serial: number, kind: 'date' | 'time' | 'duration', epoch: Epoch): Cell {
  const ms = Math.round(serial * DAY_MS);
  const day = Math.floor(ms / DAY_MS);
  // A time's format may hide a date, but a few days are hours that were added up.
  const isClock = kind === 'time' ? day <= FALSE_LEAP_DAY : day === 0 && epoch === 1900;
  if ((kind === 'duration' || isClock) && Number.isSafeInteger(ms)) return durationCell(ms);

  if (epoch === 1900 && day === FALSE_LEAP_DAY) {
    return errorCell('falseLeapDay', '1900-02-29');
  }
  const leapShift = epoch === 1900 && day < FALSE_LEAP_DAY ? 1 : 0;
  const instant = ms + (leapShift - UNIX_EPOCH_SERIAL[epoch]) * DAY_MS;
  // Programs disagree by a day on what a negative serial means.
  if (day < 0 || instant >= YEAR_10000_MS) {
    return errorCell('outsideCalendar', String(serial));
  }
  return instantCell(instant);
}

export function durationCell(ms: number): Cell {
  const size = Math.abs(ms);
  const clock = [size / 3_600_000, (size / 60_000) % 60, (size / 1000) % 60]
    .map(twoDigits)
    .join(':');
  const fraction = size % 1000 === 0 ? '' : String((size % 1000) / 1000).slice(1);
  return { kind: 'date', value: `${ms < 0 ? '-' : ''}${clock}${fraction}` };
}

function instantCell(instant: number): Cell {
  const date = new Date(instant);
  const year = String(date.getUTCFullYear()).padStart(4, '0');
  const day = `${year}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
  if (instant % DAY_MS === 0) return { kind: 'date', value: day };
  const clock = date
    .toISOString()
    .slice(11, -1)
    .replace(/\.?0{0,3}$/, '');
  return { kind: 'date', value: `${day} ${clock}` };
}

function twoDigits(number: number): string {
  return String(Math.floor(number)).padStart(2, '0');
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d)(?::(\d\d(?:\.\d+)?))?)?Z?$/;
const ISO_TIME = /^T?(\d\d):(\d\d):(\d\d(?:\.\d+)?)Z?$/;
const ISO_DURATION =
  /^(-?)P(?:0Y)?(?:0M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$/;

/** A date, time or duration that a workbook spells out. Any other spelling stays text. */
export function isoCell(text: string): Cell {
  const time = ISO_TIME.exec(text);
  if (time) return durationCell(msOf('0', ...time.slice(1)));
  const duration = ISO_DURATION.exec(text);
  if (duration) return durationCell((duration[1] ? -1 : 1) * msOf(...duration.slice(2)));

  const [, day, clock = '00:00', seconds = '0'] = ISO_DATE.exec(text) ?? [];
  const instant = Date.parse(`${day ?? ''}T${clock}:00Z`);
  // `Date` would turn 30 February into a day in March.
  if (!day || Number.isNaN(instant) || !new Date(instant).toISOString().startsWith(day))
    return text;
  return instantCell(instant + Math.round(Number(seconds) * 1000));
}

function msOf(...parts: (string | undefined)[]): number {
  const [days = 0, hours = 0, minutes = 0, seconds = 0] = parts.map((part) => Number(part ?? 0));
  return Math.round((((days * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000);
}
