import { keyOf } from '../common/split-words.js';
import { GENERAL } from './general.js';
import { PEOPLE } from './people.js';
import { TRADE } from './trade.js';

/*
 * A line of the lexicon is `meaning = terms | terms | ...`, with a list of terms for each language
 * below, in this order. A meaning is one concept, or several joined by `+`, and is itself an English
 * term. A `~` marks a term that more often means something else, and a `?` one that only the
 * column's values can confirm. Plurals, compounds and word order need no terms of their own.
 */
const LANGUAGES = [
  'English',
  'German',
  'French',
  'Spanish',
  'Portuguese',
  'Italian',
  'Dutch',
] as const;
export type Language = (typeof LANGUAGES)[number];

export interface Entry {
  concepts: string[];
  language: Language;
  strength: 'usual' | 'secondary' | 'weak';
}

const STRENGTHS: Record<string, Entry['strength']> = { '~': 'secondary', '?': 'weak' };

let entriesByKey: Map<string, Entry[]> | undefined;

/** The entries by their terms' keys. It is built at first use, so a server never pays for it. */
export function lexicon(): ReadonlyMap<string, readonly Entry[]> {
  entriesByKey ??= parse(GENERAL + PEOPLE + TRADE);
  return entriesByKey;
}

function parse(source: string): Map<string, Entry[]> {
  const entries = new Map<string, Entry[]>();
  for (const line of source.split('\n')) {
    const [meaning, terms] = line.split(' =');
    if (!meaning || terms === undefined) continue;
    const concepts = meaning.split('+');
    const lists = `${concepts.join(' ')},${terms}`.split('|');

    for (const [index, language] of LANGUAGES.entries()) {
      for (const written of lists[index]?.split(',') ?? []) {
        const term = written.trim();
        if (term === '') continue;
        const key = keyOf(term);
        const known = entries.get(key) ?? [];
        known.push({ concepts, language, strength: STRENGTHS[term.charAt(0)] ?? 'usual' });
        entries.set(key, known);
      }
    }
  }
  return entries;
}
