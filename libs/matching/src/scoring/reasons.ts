import { t } from '#messages';
import type { FieldInfo } from '#protocol';
import type { Meaning } from '../words/meanings.js';
import { isPeriod, type Comparison } from './compare-meanings.js';

const LONGEST_QUOTE = 40;

/** Says in a phrase how a header's words led to a field. */
export function reasonFor(
  text: string,
  { label }: FieldInfo,
  { header, name, added, isPartial }: Comparison & { header: Meaning; name: Meaning },
): string {
  const quoted = quote(text);
  const meant = inSentence(label);
  if (isPartial) return t('match.sharedPart');
  if (header.guess === 'typo') return t('match.misspelling', { quoted, meant });
  if (header.guess === 'abbreviation') return t('match.abbreviation', { quoted, meant });
  if (header.language && header.language !== name.language) {
    const english = name.language || added.length > 0 ? inEnglish(header) : meant;
    return t('match.foreign', { quoted, language: nameOfLanguage(header.language), english });
  }
  if (name.language && !header.language)
    return t('match.foreign', {
      quoted: quote(label),
      language: nameOfLanguage(name.language),
      english: inEnglish(name),
    });
  const isNarrower = added.length > 0 && header.concepts.length > name.concepts.length;
  return isNarrower
    ? t('match.looseSynonym', { quoted, meant })
    : t('match.synonym', { quoted, meant });
}

function nameOfLanguage(language: string): string {
  return t('match.language', { language: language.toLowerCase() });
}

function quote(text: string): string {
  const trimmed = text.trim();
  return `"${trimmed.length > LONGEST_QUOTE ? `${trimmed.slice(0, LONGEST_QUOTE)}…` : trimmed}"`;
}

/** `Postal code` loses its capital, and `SKU` keeps its own. */
function inSentence(label: string): string {
  return label.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase());
}

/** English puts the main word last, where other languages often put it first. */
function inEnglish({ concepts }: Meaning): string {
  const [first = '', ...rest] = concepts;
  const isHeadFirst = HEADS.has(first) || isPeriod(rest[0] ?? '');
  return (isHeadFirst ? [...rest, first] : concepts).join(' ');
}

const HEADS = new Set(
  'date name number code price amount address email phone city quantity method'.split(' '),
);
