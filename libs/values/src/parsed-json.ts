import type { Conventions } from '#protocol';
import { isRejection, reject, type Parser } from './rejection.js';
import { parseJson } from './words.js';

/** The start of a string, a brace, or a number. It is only used on valid JSON. */
const TOKEN = /["{}]|-?(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?/g;
const QUOTE_OR_ESCAPE = /"|\\./g;
const COLON = /\s*:/y;

const [LEAST_INTEGER, GREATEST_INTEGER] = [-(2n ** 63n), 2n ** 64n - 1n];
const LONGEST_INTEGER = 20;
/** Within these, digits and their power of ten are exact doubles. Beyond them MySQL's parser errs. */
const [MOST_DIGITS, GREATEST_POWER] = [15, 22];

const REPEATED_KEY = reject(
  'invalid_json',
  'repeats a key, of which its column would keep only one',
);
const INEXACT = reject('too_precise', 'holds a number that its JSON column may round');

/** For a column that keeps what the JSON means rather than its text, as MySQL's does. */
export function createParsedJsonParser({ round }: Conventions): Parser {
  return (text) => {
    const json = parseJson(text);
    if (isRejection(json)) return json;

    const openObjects: Set<unknown>[] = [];
    TOKEN.lastIndex = 0;
    for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
      const [token] = match;
      if (token === '{') openObjects.push(new Set());
      else if (token === '}') openObjects.pop();
      else if (token !== '"') {
        if (!round && !isKeptExactly(match)) return INEXACT;
      } else {
        const end = (TOKEN.lastIndex = COLON.lastIndex = endOfString(text, TOKEN.lastIndex));
        if (!COLON.test(text)) continue;
        const key: unknown = JSON.parse(text.slice(match.index, end));
        if (openObjects.at(-1)?.has(key)) return REPEATED_KEY;
        openObjects.at(-1)?.add(key);
      }
    }
    return json;
  };
}

/** A loop, since one pattern for a whole string would overflow the stack on a long one. */
function endOfString(text: string, start: number): number {
  QUOTE_OR_ESCAPE.lastIndex = start;
  let found = QUOTE_OR_ESCAPE.exec(text);
  while (found && found[0] !== '"') found = QUOTE_OR_ESCAPE.exec(text);
  return QUOTE_OR_ESCAPE.lastIndex;
}

function isKeptExactly([token, whole = '', fraction = '', exponent]: RegExpExecArray): boolean {
  if (fraction === '' && exponent === undefined) {
    if (whole.length > LONGEST_INTEGER) return false;
    return BigInt(token) >= LEAST_INTEGER && BigInt(token) <= GREATEST_INTEGER;
  }
  const digits = (whole + fraction).replace(/^0+/, '');
  const power = Number(exponent ?? 0) - fraction.length;
  return digits.length <= MOST_DIGITS && Math.abs(power) <= GREATEST_POWER;
}
