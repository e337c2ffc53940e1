/** What a number's marks say of the decimal mark. `1.234` and `1,234` may be grouped instead. */
export type MarkUse = 'none' | 'point' | 'comma' | 'pointOrGroup' | 'commaOrGroup';

const [COMMA, MINUS, POINT, ZERO, NINE] = [44, 45, 46, 48, 57];
const GROUP_SIZE = 3;

/**
 * The quick path for nearly every number: digits, perhaps with a minus and one mark between them.
 * Anything else gives undefined, and is left to `readNumber`.
 */
export function markUseOfBareNumber(text: string): MarkUse | undefined {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  const markAt = endOfDigits(text, start);
  if (markAt === start) return undefined;
  if (markAt === text.length) return 'none';

  const mark = text.charCodeAt(markAt);
  if (mark !== POINT && mark !== COMMA) return undefined;
  const decimals = text.length - markAt - 1;
  if (decimals === 0 || endOfDigits(text, markAt + 1) !== text.length) return undefined;

  const mayGroup =
    decimals === GROUP_SIZE && markAt - start <= GROUP_SIZE && text.charCodeAt(start) !== ZERO;
  if (mark === POINT) return mayGroup ? 'pointOrGroup' : 'point';
  return mayGroup ? 'commaOrGroup' : 'comma';
}

/** The same as `plainDecimal`, sooner, for a bare number whose mark is its decimal mark. */
export function plainOfBareNumber(text: string, use: MarkUse): string | undefined {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.charCodeAt(start) === ZERO && text.length > 1) {
    const isFraction = start === 0 && text.charCodeAt(1) < ZERO;
    if (!isFraction) return undefined;
  }
  if (use === 'none') return text;

  let end = text.length;
  while (text.charCodeAt(end - 1) === ZERO) end--;
  if (text.charCodeAt(end - 1) < ZERO) return text.slice(0, end - 1);
  const trimmed = text.slice(0, end);
  return use === 'comma' || use === 'commaOrGroup' ? trimmed.replace(',', '.') : trimmed;
}

function endOfDigits(text: string, start: number): number {
  let end = start;
  while (end < text.length) {
    const code = text.charCodeAt(end);
    if (code < ZERO || code > NINE) break;
    end++;
  }
  return end;
}
