import { SECONDS_IN_DAY } from './calendar.js';

const OFFSET = /GMT(?:([+\u2212-])(\d\d):(\d\d)(?::(\d\d))?)?$/;
/** Over a century of days, in about a megabyte. */
const MOST_DAYS_REMEMBERED = 50_000;

/** Whether this is the name of an IANA zone, such as `Europe/Berlin` or `UTC`. */
export function isTimeZone(name: string): boolean {
  // Browsers take `+01:00` as well, which a server on Node 20 would then refuse.
  if (!/^[a-z]/i.test(name)) return false;
  try {
    createFormat(name);
    return true;
  } catch {
    return false;
  }
}

/** One zone's clock. Instants and clock readings are both in seconds from the start of 1970. */
export class TimeZone {
  private readonly format: Intl.DateTimeFormat | undefined;
  /** Asking Intl takes microseconds, so it is asked once for the start of each day. */
  private readonly offsetsByDay = new Map<number, number>();

  constructor(readonly name = 'UTC') {
    const format = name === 'UTC' ? undefined : createFormat(name);
    this.format = format?.resolvedOptions().timeZone === 'UTC' ? undefined : format;
  }

  get isUtc(): boolean {
    return this.format === undefined;
  }

  clockAt(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  /** None for a reading that the clocks skipped, and two for one that they showed twice. */
  instantsOf(clock: number): number[] {
    const before = this.offsetAt(clock - SECONDS_IN_DAY);
    const after = this.offsetAt(clock + SECONDS_IN_DAY);
    const candidates = before === after ? [clock - before] : [clock - before, clock - after];
    return candidates.filter((instant) => this.clockAt(instant) === clock);
  }

  private offsetAt(instant: number): number {
    if (this.isUtc) return 0;
    const day = Math.floor(instant / SECONDS_IN_DAY);
    const offset = this.offsetOnDay(day);
    return offset === this.offsetOnDay(day + 1) ? offset : this.lookUpOffset(instant);
  }

  private offsetOnDay(day: number): number {
    let offset = this.offsetsByDay.get(day);
    if (offset === undefined) {
      if (this.offsetsByDay.size >= MOST_DAYS_REMEMBERED) this.offsetsByDay.clear();
      offset = this.lookUpOffset(day * SECONDS_IN_DAY);
      this.offsetsByDay.set(day, offset);
    }
    return offset;
  }

  private lookUpOffset(instant: number): number {
    const match = OFFSET.exec(this.format?.format(instant * 1000) ?? 'GMT');
    if (!match) throw new Error(`The offset of ${this.name} could not be read.`);
    const [, sign = '+', hours = '0', minutes = '0', seconds = '0'] = match;
    const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    return sign === '+' ? size : -size;
  }
}

function createFormat(timeZone: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
}
