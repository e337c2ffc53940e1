import type { Conventions, TimeType } from '#protocol';
import { reject, type Parser } from '../common/rejection.js';
import { withPlainSigns } from '../common/spelling.js';
import { formatClock, secondOfDay, SECONDS_IN_DAY } from './calendar.js';
import { TimeZone } from './time-zone.js';
import { fitClock, looksLikeRange, readClock } from './written-clock.js';
import { LONGEST_DATE } from './written-moment.js';

const CANONICAL = /^\d\d:[0-5]\d:[0-5]\d$/;
/** 838:59:59, the most that a TIME column holds. */
const LONGEST_DURATION = 839 * 3600 - 1;

const NOT_A_TIME = reject('invalid_date', 'value.notTime');
const TOO_LONG = reject('out_of_range', 'value.durationTooLong');

export function createTimeParser(type: TimeType, { timeZone, round }: Conventions): Parser {
  const zone = new TimeZone(timeZone);
  const needsDate = reject('invalid_date', 'value.offsetWithoutDate', { zone: zone.name });

  return (written) => {
    if (CANONICAL.test(written)) return written;
    if (written.length > LONGEST_DATE) return NOT_A_TIME;
    const text = withPlainSigns(written);
    const isNegative = /^-[\d:.,]+$/.test(text);
    const read = looksLikeRange(text) ? undefined : readClock(isNegative ? text.slice(1) : text);
    if (!read) return NOT_A_TIME;
    const clock = fitClock(read, type.fractionDigits, round);
    if ('code' in clock) return clock;

    const { seconds, fraction, offset } = clock;
    if (offset !== undefined) {
      if (seconds > SECONDS_IN_DAY) return NOT_A_TIME;
      return zone.isUtc ? formatClock(secondOfDay(seconds - offset), fraction) : needsDate;
    }
    if (seconds + (fraction === '' ? 0 : 1) > LONGEST_DURATION) return TOO_LONG;
    const sign = isNegative && (seconds > 0 || fraction !== '') ? '-' : '';
    return sign + formatClock(seconds, fraction);
  };
}
