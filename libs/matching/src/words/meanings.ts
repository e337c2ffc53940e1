import { COST } from '../common/scores.js';
import { splitWords } from '../common/split-words.js';
import { lexicon, type Language } from '../lexicon/entries.js';
import { ABSORBED, UNITS } from '../lexicon/roles.js';
import { splitCompound } from './compounds.js';
import { entriesOf, sensesOfWord, type Sense, type Surroundings } from './senses.js';
import { isEnglishWord } from './spelling.js';

/** One way to understand a whole name: its concepts, each once, in the order written. */
export type Meaning = Sense;

const LONGEST_PHRASE = 4;
const MOST_MEANINGS = 8;
/** A longer header is a sentence, which only an exact name should match. */
const MOST_WORDS = 12;
const BEFORE_UNIT = new Set(['in', 'en', 'em']);
const NO_WORDS: ReadonlySet<string> = new Set();

export function wordsOf(name: string): string[] {
  const words = splitWords(name);
  return words.length > MOST_WORDS ? [words.join('')] : words;
}

/** Gives a function that reads the names of one side, a header's or an importer's. */
export function createReader(
  side: readonly (readonly string[])[],
  opposite: readonly (readonly string[])[] = [],
): (words: readonly string[]) => Meaning[] {
  const around: Surroundings = { votes: countVotes(side), opposite: new Set(opposite.flat()) };
  const cache = new Map<string, Sense[][]>();

  return (words) => {
    let meanings: Meaning[] = [{ concepts: [], cost: 0 }];
    for (const term of joinPhrases(words)) {
      const parts = cache.get(term) ?? sensesOfWord(term, around).map(cheapest);
      cache.set(term, parts);
      for (const senses of parts) meanings = extend(meanings, senses);
    }
    return cheapest(meanings.map(tidy));
  };
}

function countVotes(names: readonly (readonly string[])[]): Map<Language, number> {
  const votes = new Map<Language, number>();
  for (const word of new Set(names.flatMap(joinPhrases))) {
    if (word.length < 3 || isEnglishWord(word)) continue;
    const parts = entriesOf(word) ? [word] : (splitCompound(word, NO_WORDS) ?? []);
    const languages = new Set(parts.flatMap((part) => foreignLanguagesOf(part)));
    for (const language of languages) votes.set(language, (votes.get(language) ?? 0) + 1);
  }
  return votes;
}

function foreignLanguagesOf(term: string): Language[] {
  const languages = entriesOf(term)?.map(({ language }) => language) ?? [];
  return languages.includes('English') ? [] : languages;
}

/** Joins the words that together are one term of the lexicon, the longest first. */
function joinPhrases(words: readonly string[]): string[] {
  const terms: string[] = [];
  let start = 0;
  while (start < words.length) {
    let length = Math.min(LONGEST_PHRASE, words.length - start);
    const phrase = (): string => words.slice(start, start + length).join('');
    while (length > 1 && !isPhrase(phrase())) length--;
    const leadsToUnit = BEFORE_UNIT.has(phrase()) && isUnit(words[start + 1] ?? '');
    if (!leadsToUnit) terms.push(phrase());
    start += length;
  }
  return terms;
}

function isPhrase(key: string): boolean {
  return lexicon().has(key) || (key.endsWith('s') && lexicon().has(key.slice(0, -1)));
}

function isUnit(word: string): boolean {
  return UNITS.has(entriesOf(word)?.[0]?.concepts[0] ?? word);
}

function extend(meanings: readonly Meaning[], senses: readonly Sense[]): Meaning[] {
  const longer = meanings.flatMap((meaning) =>
    senses.map((sense) => ({
      concepts: [...meaning.concepts, ...sense.concepts],
      cost: meaning.cost + sense.cost,
      language: meaning.language ?? sense.language,
      guess: meaning.guess ?? sense.guess,
    })),
  );
  return cheapest(longer);
}

/** The likeliest few, each once. */
function cheapest(meanings: Meaning[]): Meaning[] {
  if (meanings.length === 1) return meanings;
  const byConcepts = new Map<string, Meaning>();
  for (const meaning of meanings.toSorted((a, b) => a.cost - b.cost)) {
    const key = meaning.concepts.join();
    if (meaning.cost <= COST.weak + COST.secondary && !byConcepts.has(key))
      byConcepts.set(key, meaning);
  }
  return [...byConcepts.values()].slice(0, MOST_MEANINGS);
}

function tidy(meaning: Meaning): Meaning {
  const all = [...new Set(meaning.concepts)];
  // Numbers keep their order: `Address 1 Line 2` is not `Address 2 Line 1`.
  const numbers = meaning.concepts.filter(isNumber);
  const concepts = all.filter(
    (concept) =>
      concept !== 'required' &&
      !(numbers.length > 1 && isNumber(concept)) &&
      !all.some((other) => ABSORBED.get(other)?.has(concept)),
  );
  return { ...meaning, concepts: numbers.length > 1 ? [...concepts, numbers.join('.')] : concepts };
}

export function isNumber(concept: string): boolean {
  return /^\d/.test(concept);
}

export function isExactly({ concepts }: Meaning, ...wanted: string[]): boolean {
  return concepts.length === wanted.length && wanted.every((each) => concepts.includes(each));
}
