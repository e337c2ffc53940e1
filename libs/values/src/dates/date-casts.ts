import type { Conventions, DateTimeType } from '#protocol';
import { reject, type Parser, type Rejection } from '../common/rejection.js';
import { dayAt, formatClock, formatDay, isOnCalendar, secondOfDay, secondsAt } from './calendar.js';
import { isIsoDate, plainIsoDateTime } from './iso.js';
import { NOT_ON_CALENDAR, resolveDay } from './resolve-day.js';
import { TimeZone } from './time-zone.js';
import { fitClock, type Clock } from './written-clock.js';
import { readMoment } from './written-moment.js';

const NOT_A_DATE = reject('invalid_date', 'value.notDate');
const NOT_A_DATE_TIME = reject('invalid_date', 'value.notDateTime');

export function createDateParser(conventions: Conventions): Parser {
  const zone = new TimeZone(conventions.timeZone);
  return (text) => {
    if (isIsoDate(text)) return text;
    const moment = readMoment(text);
    if (!moment) return NOT_A_DATE;
    const day = resolveDay(moment.day, conventions);
    if ('code' in day) return day;

    const { clock } = moment;
    const isBare = clock.seconds === 0 && clock.fraction === '' && clock.offset === undefined;
    if (isBare) return formatDay(day);
    const seconds = onZoneClock(secondsAt(day), clock, zone);
    const isMidnight = secondOfDay(seconds) === 0 && clock.fraction === '';
    if (isMidnight || conventions.round) return formatDayAt(seconds);
    if (clock.offset === undefined) return reject('too_precise', 'value.hasTime');
    return reject('too_precise', 'value.hasTimeInZone', { zone: zone.name });
  };
}

export function createDateTimeParser(type: DateTimeType, conventions: Conventions): Parser {
  const zone = new TimeZone(conventions.timeZone);
  const convert = type.instant ? onUtcClock : onZoneClock;
  const keepsBareTimes = !type.instant || zone.isUtc;

  return (text) => {
    if (keepsBareTimes) {
      const plain = plainIsoDateTime(text, type.fractionDigits, zone.isUtc);
      if (plain !== undefined) return plain;
      if (isIsoDate(text)) return `${text} 00:00:00`;
    }
    const moment = readMoment(text);
    if (!moment) return NOT_A_DATE_TIME;
    const day = resolveDay(moment.day, conventions);
    if ('code' in day) return day;
    const clock = fitClock(moment.clock, type.fractionDigits, conventions.round);
    if ('code' in clock) return clock;

    const seconds = convert(secondsAt(day), clock, zone);
    if (typeof seconds !== 'number') return seconds;
    const date = formatDayAt(seconds);
    if (typeof date !== 'string') return date;
    return `${date} ${formatClock(secondOfDay(seconds), clock.fraction)}`;
  };
}

function onZoneClock(dayStart: number, { seconds, offset }: Clock, zone: TimeZone): number {
  return offset === undefined ? dayStart + seconds : zone.clockAt(dayStart + seconds - offset);
}

function onUtcClock(dayStart: number, clock: Clock, zone: TimeZone): number | Rejection {
  const reading = dayStart + clock.seconds;
  if (clock.offset !== undefined) return reading - clock.offset;

  const [instant, another] = zone.instantsOf(reading);
  if (instant === undefined) {
    return reject('invalid_date', 'value.skippedTime', {
      zone: zone.name,
    });
  }
  if (another !== undefined) {
    return reject('invalid_date', 'value.repeatedTime', { zone: zone.name });
  }
  return instant;
}

function formatDayAt(seconds: number): string | Rejection {
  const day = dayAt(seconds);
  return isOnCalendar(day) ? formatDay(day) : NOT_ON_CALENDAR;
}
