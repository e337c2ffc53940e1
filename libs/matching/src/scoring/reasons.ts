import type { FieldInfo } from '#protocol';
import type { Meaning } from '../words/meanings.js';
import type { Comparison } from './compare-meanings.js';

const LONGEST_QUOTE = 40;

/** Says in a phrase how a header's words led to a field. */
export function reasonFor(
  text: string,
  { label }: FieldInfo,
  { header, name, added, isPartial }: Comparison & { header: Meaning; name: Meaning },
): string {
  const quoted = quote(text);
  const meant = inSentence(label);
  if (isPartial) return 'The names have a part in common';
  if (header.guess === 'typo') return `${quoted} looks like a misspelling of ${meant}`;
  if (header.guess === 'abbreviation') return `${quoted} is short for ${meant}`;
  if (header.language && header.language !== name.language) {
    const english = name.language || added.length > 0 ? inEnglish(header) : meant;
    return `${quoted} is ${header.language} for ${english}`;
  }
  if (name.language && !header.language)
    return `${quote(label)} is ${name.language} for ${inEnglish(name)}`;
  const isNarrower = added.length > 0 && header.concepts.length > name.concepts.length;
  return isNarrower ? `${quoted} can stand for ${meant}` : `${quoted} means ${meant}`;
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
  const [first = ''] = concepts;
  return (HEADS.has(first) ? [...concepts.slice(1), first] : concepts).join(' ');
}

const HEADS = new Set(
  'date name number code price amount address email phone city quantity method'.split(' '),
);
