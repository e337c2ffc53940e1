import { withoutTrailingZeros } from '../common/digits.js';
import { reject, type Rejection } from '../common/rejection.js';
import { roundDecimal } from '../numbers/rounding.js';

/** A time of day or a duration. */
export interface Clock {
  seconds: number;
  /** The digits of the fraction of a second, without trailing zeros. */
  fraction: string;
  /** Seconds east of UTC, if the text says. */
  offset?: number;
}

const DIGITS = /^(\d{1,4})(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|( ?h ?)(\d\d)?)?/i;
const SUFFIX = /^ ?(?:([ap])\.? ?m\.?|uhr|uur)? ?(.*)$/i;
const ZONE = /^(?:z|utc|gmt|(?:utc|gmt)?([+-])(\d\d?)(?::?([0-5]\d))?)(?: ?[([][^)\]]*[)\]])?$/i;
/** No place is further from UTC, so `09:00-17:00` is a range and not an offset. */
const WIDEST_OFFSET = 14 * 3600;
const RANGE = /^\d\d?(?:[:h]\d\d|h)? ?(?:[ap]m)?(?<! )-/i;
const TOO_FINE = reject('too_precise', 'value.fractionTooFine');

/** Whether the text is like `09:00-10:00`, which is likelier an hour's meeting than an offset. */
export function looksLikeRange(text: string): boolean {
  return RANGE.test(text);
}

/** Reads `14:30`, `2:30:15.5 pm`, `2pm`, `14h30` and `255:10:10`, each with or without an offset. */
export function readClock(text: string): Clock | undefined {
  const digits = DIGITS.exec(text);
  if (!digits) return undefined;
  const [all, hoursText, colonMinutes, secondsText = '0', fraction = '', letter, letterMinutes] =
    digits;
  const suffix = SUFFIX.exec(text.slice(all.length));
  if (!suffix) return undefined;
  const [, half, zone = ''] = suffix;
  if ((colonMinutes ?? letter ?? half) === undefined) return undefined;

  const hours = half ? onFullClock(Number(hoursText), half) : Number(hoursText);
  const minutes = Number(colonMinutes ?? letterMinutes ?? 0);
  if (hours === undefined || minutes > 59 || Number(secondsText) > 59) return undefined;

  const offset = zone === '' ? undefined : readOffset(zone);
  if (zone !== '' && offset === undefined) return undefined;
  const seconds = hours * 3600 + minutes * 60 + Number(secondsText);
  return { seconds, fraction: withoutTrailingZeros(fraction), offset };
}

/** Brings the fraction within what a column holds, carrying into the seconds. */
export function fitClock(clock: Clock, fractionDigits: number, round = false): Clock | Rejection {
  if (clock.fraction.length <= fractionDigits) return clock;
  if (!round) return TOO_FINE;
  const [carry, fraction = ''] = roundDecimal(`0.${clock.fraction}`, fractionDigits).split('.');
  return { seconds: clock.seconds + Number(carry), fraction, offset: clock.offset };
}

function onFullClock(hours: number, half: string): number | undefined {
  const isAfternoon = half.toLowerCase() === 'p';
  if (hours > 12 || (hours === 0 && isAfternoon)) return undefined;
  return (hours % 12) + (isAfternoon ? 12 : 0);
}

function readOffset(zone: string): number | undefined {
  const match = ZONE.exec(zone);
  if (!match) return undefined;
  const [, sign, hours = '0', minutes = '0'] = match;
  const size = Number(hours) * 3600 + Number(minutes) * 60;
  if (size > WIDEST_OFFSET) return undefined;
  return sign === '-' ? 0 - size : size;
}
