const SIGNS: Record<string, string> = {
  '#': 'number',
  '%': 'percent',
  '€': 'eur',
  $: 'usd',
  '£': 'gbp',
};

/** Dropped between other words only: at the end, `de` may well be a language. */
const LINKING_WORDS = new Set(
  `of the de du des del della dello dei di da do dos das la le el der van het d l`.split(' '),
);

/** After a slash, these name a period: `Rent/Month` is a monthly rent, and `Rent Month` a month. */
const PER_PERIOD = Object.entries({
  annual: 'year|yr|jahr|an|ano|anno|jaar',
  monthly: 'month|mo|mth|monat|mois|mes|mese|maand',
  weekly: 'week|wk|woche|semaine|semana|settimana',
  daily: 'day|jour|dia|giorno|dag',
  hourly: 'hour|hr|stunde|heure|uur',
}).map(([period, words]) => ({ period, pattern: new RegExp(`/ ?(?:${words})\\)?$`) }));

const PLAIN_WORD = /^[a-z]+$/;

/** Writes out the signs that carry meaning, since `Discount %` is not `Discount`. */
export function spellSigns(text: string): string {
  return text
    .replace(/\bn\.?\s?[°º]/giu, ' number ')
    .replace(/[#%€$£]/g, (sign) => ` ${SIGNS[sign] ?? ''} `);
}

/** A name's words, in lower case and without accents. Digits are words of their own. */
export function splitWords(name: string): string[] {
  const plain = spellSigns(name)
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]|['’]s\b|\(s\)/g, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/([A-Z])([A-Z][a-z]{2})/g, '$1 $2')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replace(/\be[ _-]mail/g, 'email');
  const words = spellPeriod(plain).match(/\d+(?:(?:st|nd|rd|th)\b)?|[\p{L}\p{M}]+/gu) ?? [];
  return words.filter(
    (word, index) => index === 0 || index === words.length - 1 || !LINKING_WORDS.has(word),
  );
}

function spellPeriod(text: string): string {
  const found = PER_PERIOD.find(({ pattern }) => pattern.test(text));
  return found ? text.replace(found.pattern, ` ${found.period}`) : text;
}

/** What a term is looked up by, so that `post code` and `Postcode` are one. */
export function keyOf(term: string): string {
  return PLAIN_WORD.test(term) ? term : splitWords(term).join('');
}

/** The word itself, then what it would be without a plural's ending or a spelt-out umlaut. */
export function formsOf(word: string): string[] {
  const forms = [word];
  if (word.endsWith('ies')) forms.push(`${word.slice(0, -3)}y`);
  if (word.length > 3 && /[^su]s$/.test(word)) forms.push(word.slice(0, -1));
  if (word.length > 4 && word.endsWith('es')) forms.push(word.slice(0, -2));
  if (word.length > 5 && word.endsWith('en')) forms.push(word.slice(0, -1), word.slice(0, -2));
  return /[aou]e/.test(word) ? [...forms, ...forms.map(withoutUmlauts)] : forms;
}

export function withoutUmlauts(word: string): string {
  return word.replace(/([aou])e/g, '$1');
}
