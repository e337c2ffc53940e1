import fc from 'fast-check';
import type { Cell, Conventions, ValueType } from '#protocol';
import { createCast, isRejection, isTimeZone } from '../index.js';

const DATE: ValueType = { kind: 'date' };
const DATETIME: ValueType = { kind: 'datetime', fractionDigits: 3 };
const TIMESTAMP: ValueType = { kind: 'datetime', fractionDigits: 0, instant: true };
const TIME: ValueType = { kind: 'time', fractionDigits: 1 };
const BERLIN = { timeZone: 'Europe/Berlin' };

function read(type: ValueType, cell: Cell, conventions?: Conventions) {
  const result = createCast(type, conventions)(cell);
  return isRejection(result) ? result.code : result;
}

it.each([
  ...['2024-03-25', '2024/3/25', '2024. 3. 25.', '20240325', '2024年3月25日', '25/03/2024'],
  ...['3/25/2024', '25.3.2024', '25-Mar-24', '25MAR2024', "25 Mar '24", '2024-Mar-25'],
  ...['March 25th, 2024', 'Mar 25, 2024', 'Monday the 25th of March 2024', 'Mon 25/03/2024'],
  ...['Mo., 25. März 2024', 'lundi 25 mars 2024', 'lunes, 25 de marzo de 2024', '25 mrt. 2024'],
  ...['segunda-feira, 25 de março de 2024', 'lunedì 25 marzo 2024', '3/25/2024 12:00:00 AM'],
  '2024-03-25T00:00:00.000Z',
])('reads %s as 25 March 2024', (text) => {
  expect(read(DATE, text, { latestYear: 2046 })).toBe('2024-03-25');
});

it.each([
  ['04/03/2024', {}, 'invalid_date'],
  ['04/03/2024', { dateOrder: 'dmy' }, '2024-03-04'],
  ['04/03/2024', { dateOrder: 'mdy' }, '2024-04-03'],
  ['04/03/2024', { dateOrder: 'ymd' }, 'invalid_date'],
  ['25/03/2024', { dateOrder: 'mdy' }, 'invalid_date'],
  ['2024-03-04', { dateOrder: 'dmy' }, '2024-03-04'],
  ['03/03/2024', {}, '2024-03-03'],
  ['04.03.2024', {}, '2024-03-04'],
  ['04.03.2024', { dateOrder: 'mdy' }, '2024-04-03'],
  ['24/03/05', { dateOrder: 'ymd', latestYear: 2046 }, '2024-03-05'],
  ['1/2/46', { dateOrder: 'dmy', latestYear: 2046 }, '2046-02-01'],
  ['1/2/47', { dateOrder: 'dmy', latestYear: 2046 }, '1947-02-01'],
  ['1/2/47', { dateOrder: 'dmy' }, 'invalid_date'],
  ['30/02/24', { latestYear: 2046 }, 'invalid_date'],
  ['mar. 26 mars 2024', {}, '2024-03-26'],
  ['1er août 2024', {}, '2024-08-01'],
  ['2023-02-30', {}, 'invalid_date'],
  ['1900-02-29', {}, 'invalid_date'],
  ['0000-00-00', {}, 'invalid_date'],
  ['March 2024', {}, 'invalid_date'],
  ['45376', {}, 'invalid_date'],
  ['2024-03-25 18:00', {}, 'too_precise'],
  ['2024-03-25 18:00', { round: true }, '2024-03-25'],
  ['2024-03-24T23:00:00Z', BERLIN, '2024-03-25'],
] as [string, Conventions, string][])('reads the date %s with %j as %s', (text, given, value) => {
  expect(read(DATE, text, given)).toBe(value);
});

it.each([
  ['2024-03-25', {}, '2024-03-25 00:00:00'],
  ['2024-03-25T14:30:00.500Z', {}, '2024-03-25 14:30:00.5'],
  ['March 25, 2024 at 2:30\u202fPM', {}, '2024-03-25 14:30:00'],
  ['25/03/2024 12:05 a.m.', {}, '2024-03-25 00:05:00'],
  ['25.03.2024, 14:30 Uhr', {}, '2024-03-25 14:30:00'],
  ['25.3.2024 14.30', {}, '2024-03-25 14:30:00'],
  ['25 mars 2024 à 14h30', {}, '2024-03-25 14:30:00'],
  ['20240325T143000Z', {}, '2024-03-25 14:30:00'],
  ['Mon, 25 Mar 2024 14:30:00 +0100', {}, '2024-03-25 13:30:00'],
  ['Mon Mar 25 14:30:00 UTC 2024', {}, '2024-03-25 14:30:00'],
  ['Mon Mar 25 2024 14:30:00 GMT-0500 (Central Daylight Time)', {}, '2024-03-25 19:30:00'],
  ['2024-01-01T02:00+05:30', {}, '2023-12-31 20:30:00'],
  ['0050-01-01T12:00:00Z', {}, '0050-01-01 12:00:00'],
  ['2024-03-25 24:00', {}, '2024-03-26 00:00:00'],
  ['2024-07-01T12:00:00Z', BERLIN, '2024-07-01 14:00:00'],
  ['2024-03-31 02:30:00', BERLIN, '2024-03-31 02:30:00'],
  ['2024-12-31 23:59:59.9995', {}, 'too_precise'],
  ['2024-12-31 23:59:59.9995', { round: true }, '2025-01-01 00:00:00'],
  ['9999-12-31 23:59:59.9995', { round: true }, 'invalid_date'],
  ['2024-03-25 25:00', {}, 'invalid_date'],
  ['2024-03-25 14:30 CST', {}, 'invalid_date'],
  ['25/03/2024 09:00-10:00', {}, 'invalid_date'],
] as [string, Conventions, string][])('reads the moment %s with %j as %s', (text, given, value) => {
  expect(read(DATETIME, text, given)).toBe(value);
});

it.each([
  ['2024-07-01 14:00:00', '2024-07-01 12:00:00'],
  ['2024-07-01', '2024-06-30 22:00:00'],
  ['2024-07-01T14:00:00-04:00', '2024-07-01 18:00:00'],
  ['2024-03-31 03:00:00', '2024-03-31 01:00:00'],
  ['2024-03-31 02:30:00', 'invalid_date'],
  ['2024-10-27 02:30:00', 'invalid_date'],
])('gives a TIMESTAMP %s in Berlin as %s', (text, value) => {
  expect(read(TIMESTAMP, text, BERLIN)).toBe(value);
});

it.each([
  ['9:05', '09:05:00'],
  ['12 pm', '12:00:00'],
  ['255:10:10', '255:10:10'],
  ['-838:59:59', '-838:59:59'],
  ['00:30:00+01:00', '23:30:00'],
  ['839:00:00', 'out_of_range'],
  ['10:00:00.25', 'too_precise'],
  ['13:00 pm', 'invalid_date'],
  ['10:60', 'invalid_date'],
  ['930', 'invalid_date'],
  ['09:00-10:00', 'invalid_date'],
  ['2024-03-25 14:30:00', 'invalid_date'],
])('reads the time %s as %s', (text, value) => {
  expect(read(TIME, text)).toBe(value);
});

it("takes a workbook's dates and refuses its plain numbers", () => {
  expect(read(DATE, { kind: 'date', value: '2024-03-04' }, { dateOrder: 'mdy' })).toBe(
    '2024-03-04',
  );
  expect(read(TIME, { kind: 'date', value: '09:59:59.95' }, { round: true })).toBe('10:00:00');
  expect(read(DATE, 20240325)).toBe('invalid_date');
  expect(read(TIME, 0.75)).toBe('invalid_date');
});

it('knows zones by name', () => {
  const names = ['UTC', 'Asia/Seoul', 'Mars/Olympus', '+01:00', ''];
  expect(names.filter(isTimeZone)).toEqual(['UTC', 'Asia/Seoul']);
});

const instants = fc
  .integer({ min: -2_000_000_000, max: 2_147_483_647 })
  .map((seconds) => new Date(seconds * 1000));

it.each(['en-US', 'en-GB', 'de', 'fr', 'es', 'pt', 'it', 'nl'])('reads dates in %s', (locale) => {
  const formats = (['long', 'short'] as const).map((width) => {
    const parts = { weekday: width, month: width, day: 'numeric', year: 'numeric' } as const;
    return new Intl.DateTimeFormat(locale, { ...parts, timeZone: 'UTC' });
  });
  const property = fc.property(instants, fc.constantFrom(...formats), (date, format) => {
    expect(read(DATE, format.format(date))).toBe(date.toISOString().slice(0, 10));
  });
  fc.assert(property, { seed: 12, numRuns: 300 });
});

it.each(['America/New_York', 'Australia/Lord_Howe', 'Asia/Kathmandu'])(
  'converts to and from %s as Intl does',
  (timeZone) => {
    const toZone = createCast(DATETIME, { timeZone });
    const toUtc = createCast(TIMESTAMP, { timeZone });
    const style = { dateStyle: 'short', timeStyle: 'medium', timeZone } as const;
    const format = new Intl.DateTimeFormat('sv-SE', style);
    const property = fc.property(instants, (date) => {
      const clock = format.format(date);
      expect(toZone(date.toISOString())).toBe(clock);
      const back = toUtc(clock);
      if (isRejection(back)) expect(back.complaint).toMatch('came twice');
      else expect(back).toBe(date.toISOString().slice(0, 19).replace('T', ' '));
    });
    fc.assert(property, { seed: 13, numRuns: 500 });
  },
);

it.each([
  [DATE, '45352', '2024-03-01'],
  [DATE, 45352, '2024-03-01'],
  [DATE, '45352.0', '2024-03-01'],
  [DATE, '45352.5', 'too_precise'],
  [DATE, '1', '1900-01-01'],
  [DATE, '59', '1900-02-28'],
  [DATE, '60', 'invalid_date'],
  [DATE, '61', '1900-03-01'],
  [DATE, '2958465', '9999-12-31'],
  [DATE, '20240325', '2024-03-25'],
  [DATE, 20240325, '2024-03-25'],
  [DATE, { kind: 'number', value: '10324', text: '010324' }, 'invalid_date'],
  ...['0', '-1', '2958466', '010324', '45,352', '45.352'].map((text) => [
    DATE,
    text,
    'invalid_date',
  ]),
  [DATETIME, '45352,5', '2024-03-01 12:00:00'],
  [DATETIME, 45352.6041666667, '2024-03-01 14:30:00'],
  [DATETIME, '45352.00001', '2024-03-01 00:00:00.864'],
  [DATETIME, '45352.99999999999', '2024-03-02 00:00:00'],
  [DATETIME, 61.125, '1900-03-01 03:00:00'],
  [TIMESTAMP, '45352.5', '2024-03-01 11:00:00'],
  [TIME, 0.5, 'invalid_date'],
] as [ValueType, Cell, string][])('reads for %j the serial %j as %s', (type, cell, value) => {
  expect(read(type, cell, { ...BERLIN, serialDates: true })).toBe(value);
});

it.each([
  ['45352', 'value.serialDate'],
  ['45352,5', 'value.serialDate'],
  [45352.5, 'value.serialDate'],
  ['2024', 'value.notDate'],
  [20240325, 'value.numberForDate'],
])('offers serial dates only for a likely one: %j', (cell, key) => {
  expect(createCast(DATE)(cell)).toMatchObject({ complaint: { key } });
});
