import { MAX_NAME_LENGTH } from '#protocol';

/** What taking the accents off would miss, and signs that carry a header's meaning. */
const SPELLINGS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  '%': ' percent ',
  '#': ' number ',
  '&': ' and ',
  '€': ' eur ',
  '£': ' gbp ',
};

/** Leaves room for a number that tells repeats apart. */
const LONGEST_STEM = MAX_NAME_LENGTH - 6;

/** `Größe (cm)` gives `grosse_cm`. Other scripts keep their letters. */
export function safeName(text: string, fallback: string): string {
  const words = text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .normalize('NFKD')
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .normalize('NFC')
    .replace(/./gu, (character) => SPELLINGS[character] ?? (character.length > 1 ? ' ' : character))
    .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu);
  const name = words?.join('_') ?? fallback;
  return (/^\p{N}/u.test(name) ? `_${name}` : name).slice(0, LONGEST_STEM);
}

/** A different safe name for each header. Files find their tables by these, so they must not change. */
export function safeColumnNames(header: readonly string[]): string[] {
  const taken = new Set<string>();
  return header.map((text, position) => {
    const stem = safeName(text, `column_${position + 1}`);
    let name = stem;
    // A sign such as `№` is spelt out with capitals, and databases ignore case.
    for (let repeat = 2; taken.has(name.toLowerCase()); repeat++) name = `${stem}_${repeat}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

/** Whether the name may be only the start of its header. */
export function mayBeCut(name: string): boolean {
  return name.length >= LONGEST_STEM;
}

/** A sheet's name without the ending that it has when it is a file's. */
export function withoutExtension(name: string): string {
  return name.replace(
    /(?:\.(?:[ct]sv|txt|json|jsonl|ndjson|xls[xbm]?|ods|xml|html?))?(?:\.gz)?$/i,
    '',
  );
}
