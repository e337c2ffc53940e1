const SHAPE = /^(\(?\+?[\d\s()./\u2010-\u2013-]+)(?:(?:x|ext\.?|#)\s?\d{1,6})?$/i;
const LONGEST = 48;
const FEWEST_DIGITS = 6;
/** An international number has 15 at most, and may be written with `00` and a `(0)`. */
const MOST_DIGITS = 18;

/** Judges only the shape, since a national number can't be checked without its country. */
export function isPhoneNumber(value: string): boolean {
  const number = value.length <= LONGEST ? SHAPE.exec(value)?.[1] : undefined;
  const digits = number?.replace(/\D/g, '').length ?? 0;
  return digits >= FEWEST_DIGITS && digits <= MOST_DIGITS;
}
