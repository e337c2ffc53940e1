import { reject, type Rejection } from '../common/rejection.js';
import { foldWord } from '../common/spelling.js';

const TRUE_WORDS = `1 true t yes y on ja j wahr waar oui o vrai si s sim verdadero verdadeiro vero
  sant sand kyllä tosi tak prawda ano igen evet da да так истина ναι はい 是 예 네`;
const FALSE_WORDS = `0 false f no n off nein nee falsch onwaar non faux não falso nej nei falskt
  falsk usant ei epätosi nie fałsz ne nem hayır hayir nu нет ні ложь όχι いいえ 否 아니요 아니오`;

const VALUES = new Map([...entries(TRUE_WORDS, '1'), ...entries(FALSE_WORDS, '0')]);
const LONGEST_WORD = 12;
const NOT_A_BOOLEAN = reject('invalid_boolean', 'value.notBoolean');

export function parseBoolean(text: string): string | Rejection {
  if (text.length > LONGEST_WORD) return NOT_A_BOOLEAN;
  return VALUES.get(text) ?? VALUES.get(foldWord(text)) ?? NOT_A_BOOLEAN;
}

function entries(words: string, value: string): [string, string][] {
  return words.split(/\s+/).map((word) => [foldWord(word), value]);
}
