import { formsOf, withoutUmlauts } from '../common/split-words.js';
import { lexicon } from '../lexicon/entries.js';

/** What German and Dutch put between a compound's parts. */
const JOINTS = ['', 's', 'n', 'en', 'es', 'e'];
/** Any other two letters would be found in too many words. */
const SHORT_PARTS = new Set(['nr', 'id', 'no', 'dt', 'cd', 'kd', 'vk', 'ek']);
/** These are split off even when the rest is unknown. */
const COMMON_HEAD = /^(.{4,}?)(nummer|number|nr|datum|name|naam|code)$/;
const MOST_PARTS = 4;
const LONGEST_COMPOUND = 40;

/** `rechnungsdatum` gives `rechnung` and `datum`. Parts are terms of the lexicon, or of `known`. */
export function splitCompound(word: string, known: ReadonlySet<string>): string[] | undefined {
  if (word.length > LONGEST_COMPOUND) return undefined;
  const terms = lexicon();
  const isPart = (part: string): boolean =>
    part.length > 2 ? terms.has(part) || known.has(part) : SHORT_PARTS.has(part);

  function split(rest: string, partsLeft: number): string[] | undefined {
    const whole = formsOf(rest).find(isPart);
    if (whole !== undefined) return [whole];
    if (partsLeft === 1) return undefined;
    for (let length = rest.length - 2; length >= 2; length--) {
      const first = rest.slice(0, length);
      if (!isPart(first)) continue;
      for (const joint of JOINTS) {
        if (!rest.startsWith(joint, length)) continue;
        const others = split(rest.slice(length + joint.length), partsLeft - 1);
        if (others) return [first, ...others];
      }
    }
    return undefined;
  }

  const plain = withoutUmlauts(word);
  return split(word, MOST_PARTS) ?? (plain === word ? undefined : split(plain, MOST_PARTS));
}

/** `zählernummer` gives `zähler` and `nummer`, though the lexicon knows no meters. */
export function splitOffHead(word: string): string[] | undefined {
  return COMMON_HEAD.exec(word)?.slice(1);
}
