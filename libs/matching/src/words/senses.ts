import { COST } from '../common/scores.js';
import { formsOf, withoutUmlauts } from '../common/split-words.js';
import { lexicon, type Entry, type Language } from '../lexicon/entries.js';
import { splitCompound, splitOffHead } from './compounds.js';
import { abbreviates, isEnglishWord, slipBetween, type Slip } from './spelling.js';

/** One thing that a word or a phrase may mean. */
export interface Sense {
  concepts: string[];
  cost: number;
  /** Unless it is English. */
  language?: Language;
  guess?: 'typo' | 'abbreviation';
}

/** What is known of the names around a word. */
export interface Surroundings {
  /** How many of their words belong to each language, and are not English too. */
  votes: ReadonlyMap<Language, number>;
  /** The words on the other side, which a typo or an abbreviation may stand for. */
  opposite: ReadonlySet<string>;
}

const STRENGTH_COST = { usual: 0, secondary: COST.secondary, weak: COST.weak };
const SHORTEST_GUESS = 3;

/** Of those that `formsOf` takes off. */
const PLURAL_ENDINGS: Record<Language, readonly string[]> = {
  English: ['s', 'es', 'n', 'en'],
  German: ['n', 'en'],
  French: ['s', 'es'],
  Spanish: ['s', 'es'],
  Portuguese: ['s', 'es'],
  Italian: [],
  Dutch: ['s', 'n', 'en'],
};

export function entriesOf(word: string): readonly Entry[] | undefined {
  const terms = lexicon();
  const exact = terms.get(word);
  if (exact) return exact;
  for (const form of formsOf(word)) {
    const entries = terms.get(form)?.filter(({ language }) => mayInflect(word, form, language));
    // `cares` is no plural of a foreign word.
    if (entries?.length) return isEnglishWord(word) ? englishOnly(entries) : entries;
  }
  return undefined;
}

/** `Firmas` is Spanish for signatures, and no plural of the German for a company. */
function mayInflect(word: string, form: string, language: Language): boolean {
  const ending = word.startsWith(form) ? word.slice(form.length) : '';
  return ending === '' || PLURAL_ENDINGS[language].includes(ending);
}

function englishOnly(entries: readonly Entry[]): Entry[] | undefined {
  const english = entries.filter(({ language }) => language === 'English');
  return english.length > 0 ? english : undefined;
}

/** The lexicon's senses. `Data` is a date among Italian headers, and hardly among English ones. */
function knownSenses(word: string, { votes }: Surroundings): Sense[] | undefined {
  const entries = entriesOf(word);
  if (!entries) return undefined;
  const hasEnglishSense = englishOnly(entries) !== undefined;
  const isEnglish = hasEnglishSense || word.length < SHORTEST_GUESS || isEnglishWord(word);
  const votesFor = ({ language }: Entry): number => votes.get(language) ?? 0;
  const mostVotes = Math.max(isEnglish ? 1 : 0, ...entries.map(votesFor));

  const senses = entries.map((entry): Sense => {
    const { concepts, language, strength } = entry;
    const cost = STRENGTH_COST[strength];
    if (language === 'English') return { concepts, cost };
    return { concepts, language, cost: votesFor(entry) < mostVotes ? cost + COST.weak : cost };
  });
  return isEnglish && !hasEnglishSense ? [literalSense(word), ...senses] : senses;
}

/** The senses of a word, or of each of its parts if it is a compound. */
export function sensesOfWord(word: string, around: Surroundings): Sense[][] {
  const known = knownSenses(word, around);
  if (known) return [known];
  if (/^\d+$/.test(word)) return [[{ concepts: [word.replace(/^0+(?=.)/, '')], cost: 0 }]];
  if (word.length < SHORTEST_GUESS || isEnglishWord(word)) return [[literalSense(word)]];

  const typos = typoSenses(word, around);
  const isSureTypo = typos.some(({ cost }) => cost < COST.weak);
  const parts = isSureTypo
    ? undefined
    : (splitCompound(word, around.opposite) ?? splitOffHead(word));
  // A term that is all of the word has the ending of another language.
  const isCompound = parts && (parts.length > 1 || !parts.some((part) => lexicon().has(part)));
  if (isCompound) return parts.map((part) => knownSenses(part, around) ?? [literalSense(part)]);
  return [[literalSense(word), ...typos, ...abbreviationSenses(word, around)]];
}

/** A word that the lexicon lacks is its own concept. */
function literalSense(word: string): Sense {
  const singular = word.endsWith('s') ? formsOf(word).slice(1).find(isEnglishWord) : undefined;
  return { concepts: [singular ?? (isEnglishWord(word) ? word : withoutUmlauts(word))], cost: 0 };
}

function guessed(
  meant: string,
  guess: Sense['guess'],
  cost: number,
  around: Surroundings,
): Sense[] {
  const senses = knownSenses(meant, around) ?? [literalSense(meant)];
  return senses.map((sense) => ({ ...sense, guess, cost: sense.cost + cost }));
}

function typoSenses(word: string, around: Surroundings): Sense[] {
  const senses: Sense[] = [];
  for (const meant of new Set([...termsLike(word), ...around.opposite])) {
    const slip = meant.length > SHORTEST_GUESS ? slipBetween(word, meant) : undefined;
    // Two unknown words, such as two codes, may differ by a letter on purpose.
    if (!slip || !(lexicon().has(meant) || isEnglishWord(meant))) continue;
    const cost = isLikelyTypo(word, meant, slip) ? COST.typo : COST.weak;
    senses.push(...guessed(meant, 'typo', cost, around));
  }
  return senses;
}

/** Only English has a list of real words, and a short foreign word is often a letter from another. */
function isLikelyTypo(word: string, meant: string, slip: Slip): boolean {
  if (slip === 'swapped') return true;
  if (word[0] !== meant[0]) return false;
  const shortest = (isEnglishWord(meant) ? 5 : 7) + (slip === 'wrong' ? 1 : 0);
  return meant.length >= shortest;
}

let termsByStart: Map<string, string[]> | undefined;

/** The lexicon's terms that have the word's first letter, and about its length. */
function termsLike(word: string): string[] {
  if (!termsByStart) {
    termsByStart = new Map();
    for (const term of lexicon().keys()) {
      const start = term.charAt(0) + String(term.length);
      const terms = termsByStart.get(start) ?? [];
      terms.push(term);
      termsByStart.set(start, terms);
    }
  }
  return [-1, 0, 1].flatMap(
    (more) => termsByStart?.get(word.charAt(0) + String(word.length + more)) ?? [],
  );
}

function abbreviationSenses(word: string, around: Surroundings): Sense[] {
  const meanings = [...around.opposite].filter(
    (meant) => abbreviates(word, meant) && (lexicon().has(meant) || isEnglishWord(meant)),
  );
  const cost = meanings.length === 1 ? COST.abbreviation : COST.weak;
  return meanings.flatMap((meant) => guessed(meant, 'abbreviation', cost, around));
}
