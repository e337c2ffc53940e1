export interface Day {
  year: number;
  month: number;
  day: number;
}

export const SECONDS_IN_DAY = 86_400;
export const LAST_YEAR = 9999;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
/** The calendar repeats after 400 years. */
const SECONDS_IN_400_YEARS = 146_097 * SECONDS_IN_DAY;

export function isOnCalendar({ year, month, day }: Day): boolean {
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 && isLeapYear ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0);
  return year >= 1 && year <= LAST_YEAR && day >= 1 && day <= length;
}

/** Seconds from the start of 1970 to the start of the day, on a clock with no zone. */
export function secondsAt({ year, month, day }: Day): number {
  // Date.UTC would take the years below 100 for 1900 and on.
  return Date.UTC(year + 400, month - 1, day) / 1000 - SECONDS_IN_400_YEARS;
}

export function dayAt(seconds: number): Day {
  const date = new Date(seconds * 1000);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function secondOfDay(seconds: number): number {
  return seconds - Math.floor(seconds / SECONDS_IN_DAY) * SECONDS_IN_DAY;
}

export function formatDay({ year, month, day }: Day): string {
  return `${String(year).padStart(4, '0')}-${twoDigits(month)}-${twoDigits(day)}`;
}

export function formatClock(seconds: number, fraction: string): string {
  const hours = Math.floor(seconds / 3600);
  const minutes = Math.floor(seconds / 60) % 60;
  const clock = `${twoDigits(hours)}:${twoDigits(minutes)}:${twoDigits(seconds % 60)}`;
  return fraction === '' ? clock : `${clock}.${fraction}`;
}

function twoDigits(number: number): string {
  return number < 10 ? `0${number}` : String(number);
}
