import { cellText, isBlankCell, type Cell } from '#protocol';

type Kind = 'text' | 'year' | 'number' | 'date' | 'value';

/** These stand where a value is lacking, in a column of any kind. */
const PLACEHOLDER =
  /^(n\/?a|null|none|nan|\\N|-+|\?+|tb[acd]|unknown|missing|absent|free|unbekannt|inconnu|n\.[adv]\.|k\.a\.)$/i;
const CURRENCY_NAMES =
  'EUR|USD|GBP|CHF|SEK|NOK|DKK|PLN|CZK|HUF|CAD|AUD|INR|JPY|CNY|BRL|MXN|RUB|(kr|Fr|Rs|руб|грн)\\.?|zł|Kč|Ft|lei|TL|円|元|원';
const CURRENCY = String.raw`([a-z]{0,2}\p{Sc}|${CURRENCY_NAMES})`;
const PATTERNS: [Kind, RegExp][] = [
  ['year', /^(19|20)\d\d$/],
  ['date', /^\d{1,4}([-/.])(\d{1,2}|\p{L}{3})\1\d{1,4}([ T].*)?$|^\d{4}-\d\d$|^\d{1,2}:\d\d/u],
  [
    'number',
    new RegExp(
      String.raw`^'?[-+−(]?${CURRENCY}? ?-?[.,]?\d[\d.,'’\s]*(e[-+]?\d+)? ?(%|${CURRENCY})?[)-]?$`,
      'iu',
    ),
  ],
  ['value', /^(true|false|https?:\/\/\S+|[^\s@]+@[^\s@.]+\.\S+|[\da-f]{8}(-[\da-f]{4,12}){4})$/i],
];

/** Longer text is none of the above, and is not worth matching. */
const LONGEST_VALUE = 200;

/** Whether the cell is no number, date or other value that its look gives away. */
export function isWords(cell: Cell): boolean {
  return kindOf(cell) === 'text';
}

export function isAmount(cell: Cell): boolean {
  const kind = kindOf(cell);
  return kind === 'number' || kind === 'year';
}

export function isTelling(cell: Cell | undefined): cell is Cell {
  return !isBlankCell(cell) && !PLACEHOLDER.test(cellText(cell).trim());
}

export function kindOf(cell: Cell): Kind {
  if (typeof cell === 'object' && cell.kind === 'date') return 'date';
  const text = cellText(cell).trim();
  if (text.length > LONGEST_VALUE) return 'text';
  return PATTERNS.find(([, pattern]) => pattern.test(text))?.[0] ?? 'text';
}

/** `KT-100` and `AB-2041` have the same shape. */
export function shapeOf(cell: Cell): string {
  return cellText(cell)
    .trim()
    .replace(/\p{L}+/gu, 'a')
    .replace(/\d+/g, '9');
}

/** Whether it is a number or a date. */
export function isTyped(cell: Cell): boolean {
  return isAmount(cell) || kindOf(cell) === 'date';
}

/** How a text uses capitals and underscores. */
export function styleOf(cell: Cell): string {
  const text = cellText(cell).trim();
  const traits = [/^\p{Lu}/u, /\p{Ll}/u, /_/];
  return traits.map((trait) => trait.test(text)).join();
}
