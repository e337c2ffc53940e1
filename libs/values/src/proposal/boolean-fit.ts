import { parseBoolean } from '../casts/booleans.js';

export interface BooleanFit {
  hasTrue: boolean;
  hasFalse: boolean;
  /** Whether some cell is more than 0 or 1. */
  hasWord: boolean;
  /** Whether some cell is a word that is seldom anything else. */
  hasClearWord: boolean;
}

/** Alone, `F` is likelier a sex, `NO` a country and `ON` a province. */
const UNCLEAR = /^(?![Nn]o$)[A-Za-z\d]{1,2}$/;
/** `N` and `S`, or `N` and `O`, are as likely points of the compass. */
const COMPASS_POINT = /^[so]$/i;

export function emptyBooleanFit(): BooleanFit {
  return { hasTrue: false, hasFalse: false, hasWord: false, hasClearWord: false };
}

/** Gives false for a cell that speaks against a column of booleans. */
export function addBoolean(fit: BooleanFit, text: string): boolean {
  const value = parseBoolean(text);
  if (typeof value !== 'string' || COMPASS_POINT.test(text)) return false;
  fit.hasTrue ||= value === '1';
  fit.hasFalse ||= value === '0';
  fit.hasWord ||= text !== value;
  fit.hasClearWord ||= !UNCLEAR.test(text);
  return true;
}

export function holdsBooleans({ hasTrue, hasFalse, hasWord, hasClearWord }: BooleanFit): boolean {
  return hasClearWord || (hasWord && hasTrue && hasFalse);
}
