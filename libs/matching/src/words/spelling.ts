import { ENGLISH_WORDS } from './english-words.js';

const PREFIX_LENGTH = 2;

let linesByPrefix: Map<string, string> | undefined;

/** Whether it is an English word, and so no typo or abbreviation of another. */
export function isEnglishWord(word: string): boolean {
  if (isListed(word)) return true;
  return word.endsWith('s') && isListed(word.slice(0, -1));
}

function isListed(word: string): boolean {
  if (word.length <= PREFIX_LENGTH) return false;
  linesByPrefix ??= new Map(
    ENGLISH_WORDS.split('\n').map((line) => [line.slice(0, PREFIX_LENGTH), line]),
  );
  const line = linesByPrefix.get(word.slice(0, PREFIX_LENGTH)) ?? '';
  return line.includes(` ${word.slice(PREFIX_LENGTH)},`);
}

export type Slip = 'swapped' | 'missing' | 'extra' | 'wrong';

/** The one slip of the fingers that turns `meant` into `typed`, if one does. */
export function slipBetween(typed: string, meant: string): Slip | undefined {
  if (typed === meant || Math.abs(typed.length - meant.length) > 1) return undefined;
  let at = 0;
  while (typed[at] === meant[at]) at++;

  if (typed.length < meant.length)
    return typed.slice(at) === meant.slice(at + 1) ? 'missing' : undefined;
  if (typed.length > meant.length)
    return typed.slice(at + 1) === meant.slice(at) ? 'extra' : undefined;
  if (typed.slice(at + 1) === meant.slice(at + 1)) return 'wrong';
  const isSwap = typed[at] === meant[at + 1] && typed[at + 1] === meant[at];
  return isSwap && typed.slice(at + 2) === meant.slice(at + 2) ? 'swapped' : undefined;
}

/** Whether `short` is the word's beginning, or its first letter and some of its consonants. */
export function abbreviates(short: string, word: string): boolean {
  if (word.length <= short.length || short[0] !== word[0]) return false;
  if (word.startsWith(short)) return true;
  if (/[aeiou]/.test(short.slice(1))) return false;
  let next = 0;
  for (const letter of word) if (letter === short[next]) next++;
  return next === short.length;
}

export function initialsOf(words: readonly string[]): string {
  return words.map((word) => word.charAt(0)).join('');
}
