const ACRONYMS = new Set(['id', 'sku', 'url', 'ean', 'iban', 'vat', 'uuid', 'ip', 'json']);

/** A name without its case, accents, spacing and punctuation. */
export function normalizeName(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '');
}

/** `first_name` and `firstName` both give `First name`. */
export function labelFor(name: string): string {
  const words = name
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2')
    .split(/[\s_-]+/)
    .filter((word) => word !== '')
    .map((word) => (ACRONYMS.has(word.toLowerCase()) ? word.toUpperCase() : word.toLowerCase()));
  const label = words.join(' ') || name;
  return label.charAt(0).toUpperCase() + label.slice(1);
}
