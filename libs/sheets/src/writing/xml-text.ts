export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '&#10;',
  '\t': '&#9;',
};

/** Markup, what XML can't hold, and an underscore that could be taken for the start of `_x000D_`. */
const SPECIAL = /[&<>"\p{Cc}\p{Cs}\ufffe\uffff]|_(?=[xX][\da-fA-F]{4})/gu;

/** Fit for both an element and an attribute. */
export function xmlText(text: string): string {
  return text.replace(SPECIAL, (character) => {
    const code = character.charCodeAt(0).toString(16).toUpperCase();
    return ENTITIES[character] ?? `_x${code.padStart(4, '0')}_`;
  });
}

/** Cuts to a length in UTF-16 units, as Excel counts, and never inside a character. */
export function cutTo(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, length).replace(/\p{Cs}$/u, '');
}

/** `A` for 0, and `AA` for 26. */
export function columnLetters(position: number): string {
  const last = String.fromCharCode(65 + (position % 26));
  return position < 26 ? last : columnLetters(Math.floor(position / 26) - 1) + last;
}
