import { parseBoolean } from '../casts/booleans.js';

export interface BooleanFit {
  hasTrue: boolean;
  hasFalse: boolean;
  /** Whether some cell is a word that is seldom anything else. */
  hasClearWord: boolean;
  /** The other words, as they were written. Only a few dozen are possible. */
  shortWords: string[];
}

/** Alone, `F` is likelier a sex, `NO` a country and `ON` a province. */
const SHORT = /^[A-Za-z\d]{1,2}$/;
const CLEAR_NO = /^[Nn]o$/;
/** `N` and `S`, or `N` and `O`, are as likely points of the compass. */
const COMPASS_POINT = /^[so]$/i;
/** The short words that one language uses together. A mix, such as `da` and `no`, is of codes. */
const LANGUAGES = [
  ['y', 't', 'n', 'f', 'no'],
  ['j', 'ja', 'n'],
  ['si', 'n', 'no'],
  ['da', 'n', 'ne', 'nu'],
  ['on'],
];
/** In capitals these are Slovenia and Norway too. */
const COUNTRIES = ['SI', 'NO'];

export function emptyBooleanFit(): BooleanFit {
  return { hasTrue: false, hasFalse: false, hasClearWord: false, shortWords: [] };
}

/** Gives false for a cell that speaks against a column of booleans. */
export function addBoolean(fit: BooleanFit, text: string): boolean {
  const value = parseBoolean(text);
  if (typeof value !== 'string' || COMPASS_POINT.test(text)) return false;
  fit.hasTrue ||= value === '1';
  fit.hasFalse ||= value === '0';
  if (!SHORT.test(text)) fit.hasClearWord = true;
  else if (text !== value && !fit.shortWords.includes(text)) fit.shortWords.push(text);
  return true;
}

export function holdsBooleans({
  hasTrue,
  hasFalse,
  hasClearWord,
  shortWords,
}: BooleanFit): boolean {
  if (hasClearWord) return true;
  if (shortWords.every((word) => COUNTRIES.includes(word))) return false;
  const words = shortWords.map((word) => word.toLowerCase());
  const isOneLanguage = LANGUAGES.some((known) => words.every((word) => known.includes(word)));
  if (!isOneLanguage) return false;
  return (hasTrue && hasFalse) || shortWords.some((word) => CLEAR_NO.test(word));
}
