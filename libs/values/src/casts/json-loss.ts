import type { Conventions } from '#protocol';
import { plainDecimal } from '../common/digits.js';
import { isRejection, reject, type Parser, type Rejection } from '../common/rejection.js';
import { parseJson } from '../common/words.js';

/** The start of a string, a brace, or a number. It is only used on valid JSON. */
const TOKEN = /["{}]|-?(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?/g;
const QUOTE_OR_ESCAPE = /"|\\./g;
const COLON = /\s*:/y;

const [LEAST_INTEGER, GREATEST_INTEGER] = [-(2n ** 63n), 2n ** 64n - 1n];
const LONGEST_INTEGER = 20;
/** Within these, digits and their power of ten are exact doubles. Beyond them MySQL's parser errs. */
const [MOST_DIGITS, GREATEST_POWER] = [15, 22];

const REPEATED_KEY = reject('invalid_json', 'value.repeatedJsonKey');
const INEXACT = reject('too_precise', 'value.inexactJsonNumber');

type KeepsNumber = (number: RegExpExecArray) => boolean;

/** For a column that keeps what the JSON means rather than its text, as MySQL's does. */
export function createParsedJsonParser({ round }: Conventions): Parser {
  const keepsNumber = round ? keepsAny : isKeptByMysql;
  return (text) => {
    const json = parseJson(text);
    return isRejection(json) ? json : (findLoss(json, keepsNumber) ?? json);
  };
}

/** What `JSON.parse` would silently lose of this valid JSON. */
export function findParsingLoss(json: string, { round }: Conventions = {}): Rejection | undefined {
  return findLoss(json, round ? keepsAny : isKeptByJavaScript);
}

function findLoss(json: string, keepsNumber: KeepsNumber): Rejection | undefined {
  const openObjects: Set<unknown>[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(json); match; match = TOKEN.exec(json)) {
    const [token] = match;
    if (token === '{') {
      openObjects.push(new Set());
    } else if (token === '}') {
      openObjects.pop();
    } else if (token === '"') {
      const end = endOfString(json, TOKEN.lastIndex);
      TOKEN.lastIndex = COLON.lastIndex = end;
      if (!COLON.test(json)) continue;
      const key: unknown = JSON.parse(json.slice(match.index, end));
      if (openObjects.at(-1)?.has(key)) return REPEATED_KEY;
      openObjects.at(-1)?.add(key);
    } else if (!keepsNumber(match)) {
      return INEXACT;
    }
  }
  return undefined;
}

/** A loop, since one pattern for a whole string would overflow the stack on a long one. */
function endOfString(text: string, start: number): number {
  QUOTE_OR_ESCAPE.lastIndex = start;
  let found = QUOTE_OR_ESCAPE.exec(text);
  while (found && found[0] !== '"') found = QUOTE_OR_ESCAPE.exec(text);
  return QUOTE_OR_ESCAPE.lastIndex;
}

function isKeptByMysql([token, whole = '', fraction = '', exponent]: RegExpExecArray): boolean {
  if (fraction === '' && exponent === undefined) {
    if (whole.length > LONGEST_INTEGER) return false;
    return BigInt(token) >= LEAST_INTEGER && BigInt(token) <= GREATEST_INTEGER;
  }
  const digits = (whole + fraction).replace(/^0+/, '');
  const power = Number(exponent ?? 0) - fraction.length;
  return digits.length <= MOST_DIGITS && Math.abs(power) <= GREATEST_POWER;
}

function isKeptByJavaScript([token]: RegExpExecArray): boolean {
  const plain = plainDecimal(token);
  return plain !== undefined && plain === plainDecimal(String(Number(token)));
}

function keepsAny(): boolean {
  return true;
}
