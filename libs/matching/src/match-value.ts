import { formsOf, splitWords } from './common/split-words.js';
import { VALUE_WORDS } from './lexicon/values.js';
import { spellingOf } from './scoring/exact-pairs.js';
import { entriesOf } from './words/senses.js';
import { abbreviates, initialsOf, isEnglishWord, slipBetween } from './words/spelling.js';

interface Value {
  key: string;
  words: string[];
}

type Likeness = (value: Value, option: Value) => boolean;

/** With one of these, a value is the opposite of the option that it holds. */
const NEGATIONS = new Set('not no non un in ex nicht kein pas sin nao sem niet geen'.split(' '));
const SHORTEST_WITH_TYPO = 4;
const LIST_SEPARATOR = /[,;|\n]/;

/** From surest to least sure. Each accounts for every word of the value. */
const WHOLE_LIKENESSES: Likeness[] = [
  (value, option) => value.key === option.key,
  (value, option) => value.words.toSorted().join() === option.words.toSorted().join(),
  ({ key }, option) => formsOf(key).includes(option.key) || formsOf(option.key).includes(key),
  (value, option) => meaningsOf(value.key).some((each) => meaningsOf(option.key).includes(each)),
  isTypo,
];

const LIKENESSES: Likeness[] = [
  ...WHOLE_LIKENESSES,
  (value, option) => isShortFor(value, option) || isShortFor(option, value),
  (value, option) => holds(value, option) || holds(option, value),
];

/** An option to offer for a value that is none of them. It must never be applied unasked. */
export function matchValue(text: string, options: readonly string[]): string | undefined {
  // An option that is like one item of a list would drop the others.
  return findOption(text, options, LIST_SEPARATOR.test(text) ? WHOLE_LIKENESSES : LIKENESSES);
}

/** The same for a field that takes several options: one for every item, or no offer at all. */
export function matchValues(text: string, options: readonly string[]): string | undefined {
  const items = text.split(LIST_SEPARATOR).filter((item) => item.trim() !== '');
  const found = items.map((item) => {
    const mayBeSeveral = splitWords(item).length > 1;
    return findOption(item.trim(), options, mayBeSeveral ? WHOLE_LIKENESSES : LIKENESSES);
  });
  if (found.length === 0 || found.includes(undefined)) return undefined;
  return [...new Set(found)].join(',');
}

function findOption(
  text: string,
  options: readonly string[],
  likenesses: readonly Likeness[],
): string | undefined {
  const value = valueOf(text);
  if (value.key === '') return undefined;
  // `Size 10` is not `Size 11`, nor `A+` an `A-`, however alike they look.
  const marks = marksOf(text);
  const candidates = options
    .filter((option) => marksOf(option) === marks)
    .map((option) => ({ option, ...valueOf(option) }))
    .filter(({ key }) => key !== '');

  for (const isLike of likenesses) {
    const [found, rival] = candidates.filter((candidate) => isLike(value, candidate));
    if (found) return rival ? undefined : found.option;
  }
  return undefined;
}

function valueOf(text: string): Value {
  return { key: spellingOf(text), words: splitWords(text) };
}

function marksOf(text: string): string {
  return text.match(/\d+|[+<>]|-$/g)?.join() ?? '';
}

let linesByKey: Map<string, string[]> | undefined;

/** The lines of common values that hold it, and its concepts in the headers' lexicon. */
function meaningsOf(key: string): string[] {
  if (!linesByKey) {
    linesByKey = new Map();
    for (const line of VALUE_WORDS.trim().split('\n')) {
      for (const word of line.split(', ').map(spellingOf))
        linesByKey.set(word, [...(linesByKey.get(word) ?? []), line]);
    }
  }
  const entries = entriesOf(key)?.filter(({ strength }) => strength === 'usual') ?? [];
  return [...(linesByKey.get(key) ?? []), ...entries.map(({ concepts }) => concepts.join())];
}

function isTypo(value: Value, option: Value): boolean {
  if (option.key.length < SHORTEST_WITH_TYPO || !slipBetween(value.key, option.key)) return false;
  return !value.words.every(isEnglishWord) && meaningsOf(value.key).length === 0;
}

function isShortFor(short: Value, long: Value): boolean {
  if (long.words.length > 1 && short.key === initialsOf(long.words)) return true;
  return !isNegated(long, short) && abbreviates(short.key, long.key);
}

/** `Pro plan` holds `pro`. */
function holds(whole: Value, part: Value): boolean {
  const isPart = part.words.length > 0 && part.words.every((word) => whole.words.includes(word));
  return isPart && !isNegated(whole, part);
}

function isNegated(whole: Value, part: Value): boolean {
  const added = whole.words.filter((word) => !part.words.includes(word));
  return added.some((word) => NEGATIONS.has(word));
}
