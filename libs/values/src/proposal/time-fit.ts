import type { ValueType } from '#protocol';
import { countDecimals } from '../common/digits.js';
import { createTimeParser } from '../dates/time-cast.js';
import { MOST_FRACTION_DIGITS } from './date-fit.js';

export interface TimeFit {
  fractionDigits: number;
  /** Whether some cell is written as only times are: `09:30`, `9:05`, `9:30:15` or `9:30 am`. */
  hasClearTime: boolean;
  /** Whether every cell is one to something, as a scale is. */
  isAllScales: boolean;
  /** Whether some cell is like `25:23`: no time of day, and no round duration. */
  hasScore: boolean;
}

/** With a colon and no offset: `12h` may be anything, and an offset would be dropped. */
const BARE_TIME = /^-?\d+:[\d:.,]+(?:\s?[ap]\.?\s?m\.?)?$|^\d\d?\s?[ap]m$/i;
const RATIO = /^([1-9]\d*):([1-9]\d)$/;
const HOURS_IN_DAY = 24;
const ROUND_MINUTES = 5;
const parseTime = createTimeParser({ kind: 'time', fractionDigits: MOST_FRACTION_DIGITS }, {});

export function emptyTimeFit(): TimeFit {
  return { fractionDigits: 0, hasClearTime: false, isAllScales: true, hasScore: false };
}

/** Gives false for a cell that no time column could keep. */
export function addTime(fit: TimeFit, text: string): boolean {
  const time = BARE_TIME.test(text) ? parseTime(text) : undefined;
  if (typeof time !== 'string') return false;
  fit.fractionDigits = Math.max(fit.fractionDigits, countDecimals(time));
  if (fit.hasClearTime) return true;

  const [, left, right] = RATIO.exec(text) ?? [];
  fit.hasClearTime = left === undefined;
  fit.isAllScales &&= left === '1';
  fit.hasScore ||= Number(left) >= HOURS_IN_DAY && Number(right) % ROUND_MINUTES !== 0;
  return true;
}

export function proposeTime(fit: TimeFit): ValueType | undefined {
  if (!fit.hasClearTime && (fit.isAllScales || fit.hasScore)) return undefined;
  return { kind: 'time', fractionDigits: fit.fractionDigits };
}
