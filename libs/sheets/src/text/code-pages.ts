import { analyse } from 'chardet';
import { joinBytes } from '../common/file-source.js';
import { findEncoding } from './encodings.js';
import { LANGUAGES, type Language } from './languages.js';

const DEFAULT = 'windows-1252';

/** How surprising each thing is, in bits. The least surprising reading wins. */
const BITS = {
  ascii: 4.5,
  accentOrSymbol: 7,
  commonIdeograph: 9,
  otherIdeograph: 14,
  foreign: 16,
  undecodable: 30,
  oddSpelling: 8,
  /** Weak evidence means the default. */
  otherEncoding: 12,
  rareEncoding: 4,
  /** What chardet's full confidence is worth: too little to overrule the default alone. */
  chardet: 8,
};

const RARE_ENCODINGS = ['macintosh', 'iso-8859-2', 'koi8-r', 'ibm866', 'windows-1258', 'euc-jp'];
const SYMBOL = /[€£¥¢©®™°±²³¼½¾×·•§µºª№«»‘’“”„–—…´¡¿\xa0،؟]/;
const WIDE_SYMBOL = /[\u3000-\u303f\uff01-\uff5e・￥]/;

const CASE_CHANGE = /\p{Ll}(?=[^\P{Lu}A-Z])|[^\P{Ll}a-zß](?=[A-Z])/gu;
const SYMBOL_IN_WORD = /[€£¥¢©®™±²³¼½¾§µ](?=\p{L})|\p{L}[£¥¢±¼½¾¡¿„]|\p{L}[«»“”º](?=\p{L})/gu;
const ACCENTS_IN_A_ROW = /[^\P{L}a-zA-Z](?=[^\P{L}a-zA-Z]{2})/gu;
const MIXED_SCRIPTS =
  /[a-zA-Z](?=[^\P{L}a-zA-Z]|\p{M})|([^\P{L}a-zA-Z]|\p{M})(?=[a-zA-Z])|^\p{L}$/gu;

/**
 * Picks the code page in which the words read most like a language. chardet only breaks ties: it
 * is made for prose, and takes a list of Russian names for Chinese.
 */
export function guessCodePage(words: Uint8Array[]): string {
  const distinct = new Map(words.map((word) => [word.join(), word]));
  const sample = joinBytes([...distinct.values()].flatMap((word) => [word, Uint8Array.of(0x20)]));
  const opinions = analyse(sample);

  let best = { encoding: DEFAULT, bits: Infinity };
  for (const language of LANGUAGES) {
    for (const encoding of language.encodings) {
      const text = new TextDecoder(encoding).decode(sample, { stream: true });
      const confidence = opinions.find(({ name }) => findEncoding(name) === encoding)?.confidence;
      let bits = surprise(text, language) - ((confidence ?? 0) / 100) * BITS.chardet;
      if (encoding !== DEFAULT) bits += BITS.otherEncoding;
      if (RARE_ENCODINGS.includes(encoding)) bits += BITS.rareEncoding;
      if (bits < best.bits) best = { encoding, bits };
    }
  }
  return best.encoding;
}

function surprise(text: string, language: Language): number {
  const scriptOddity = language.script === 'latin' ? ACCENTS_IN_A_ROW : MIXED_SCRIPTS;
  const oddities = [CASE_CHANGE, SYMBOL_IN_WORD, scriptOddity];
  if (language.unlikely) oddities.push(language.unlikely);

  const known = new Map<string, number>();
  let bits = 0;
  for (const word of text.split(' ')) {
    for (const character of word) {
      const cost = known.get(character) ?? characterBits(character, language);
      known.set(character, cost);
      bits += cost;
    }
    for (const oddity of oddities) bits += (word.match(oddity)?.length ?? 0) * BITS.oddSpelling;
  }
  return bits;
}

function characterBits(character: string, { script, letters, others }: Language): number {
  if (character < '\x80') return BITS.ascii;
  if (character < '\xa0' || character === '\ufffd') return BITS.undecodable;

  const rank = Math.max(letters.indexOf(character), letters.indexOf(character.toLowerCase()));
  if (script === 'ideographs') {
    if (rank !== -1 || WIDE_SYMBOL.test(character)) return BITS.commonIdeograph;
    // Half-width kana take one byte, where the rest take two.
    if (/[ｦ-ﾟ]/.test(character)) return BITS.accentOrSymbol;
    return others?.test(character) ? BITS.otherIdeograph : BITS.undecodable;
  }
  if (rank === -1) return SYMBOL.test(character) ? BITS.accentOrSymbol : BITS.foreign;
  // Latin letters all cost the same, so that a smaller alphabet gains nothing by being small.
  return script === 'latin' ? BITS.accentOrSymbol : 1 + Math.log2(rank + 5);
}
