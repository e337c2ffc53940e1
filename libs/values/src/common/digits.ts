const NUMBER = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const ALREADY_PLAIN = /^-?[1-9]\d*(?:\.\d*[1-9])?$/;

/**
 * Spells a number without exponent, plus sign or needless zeros: `+01.50e1` gives `15`.
 * It only moves digits, so it is exact at any length.
 */
export function plainDecimal(text: string): string | undefined {
  if (ALREADY_PLAIN.test(text)) return text;
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponent = '0'] = match;
  if (whole === '' && fraction === '') return undefined;

  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const split = Math.max(0, point);
  const before = withoutLeadingZeros(digits.slice(0, split)) || '0';
  const after = withoutTrailingZeros(digits.slice(split));

  const magnitude = after === '' ? before : `${before}.${after}`;
  return sign === '-' && magnitude !== '0' ? `-${magnitude}` : magnitude;
}

export function countDecimals(plain: string): number {
  const point = plain.indexOf('.');
  return point === -1 ? 0 : plain.length - point - 1;
}

export function countWholeDigits(plain: string): number {
  const point = plain.indexOf('.');
  const whole = plain.slice(plain.startsWith('-') ? 1 : 0, point === -1 ? undefined : point);
  return whole === '0' ? 0 : whole.length;
}

/** Whether a binary float of this size gives the same digits back. */
export function fitsFloat(plain: string, bits: 32 | 64): boolean {
  const digits = withoutTrailingZeros(withoutLeadingZeros(plain.replace(/[-.]/g, '')));
  if (digits === '') return true;
  const stored = bits === 32 ? Math.fround(Number(plain)) : Number(plain);
  const mostDigits = bits === 32 ? 9 : 17;
  if (digits.length > mostDigits || !Number.isFinite(stored)) return false;
  return plainDecimal(stored.toPrecision(digits.length)) === plain;
}

function withoutLeadingZeros(digits: string): string {
  let start = 0;
  while (digits[start] === '0') start++;
  return digits.slice(start);
}

// A loop, because /0+$/ takes quadratic time on a long run of zeros that ends in another digit.
export function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}
