import { decodeReferences, type Attributes } from './xml-scanner.js';

const [SPACE, QUOTE, APOSTROPHE, COLON, EQUALS] = [0x20, 0x22, 0x27, 0x3a, 0x3d];

/** The first attribute of this name. A name without a prefix matches any prefix. */
export function attribute(attributes: Attributes, name: string): string | undefined {
  let nameEnd = 0;
  for (let index = 0; index < attributes.length; index++) {
    const code = attributes.charCodeAt(index);
    if (code === QUOTE || code === APOSTROPHE) {
      const start = ++index;
      while (index < attributes.length && attributes.charCodeAt(index) !== code) index++;
      if (isNamed(attributes, nameEnd, name))
        return decodeReferences(attributes.slice(start, index));
    } else if (code > SPACE && code !== EQUALS) {
      nameEnd = index + 1;
    }
  }
  return undefined;
}

function isNamed(attributes: Attributes, nameEnd: number, name: string): boolean {
  const start = nameEnd - name.length;
  if (start < 1) return false;
  for (let index = 0; index < name.length; index++) {
    if (attributes.charCodeAt(start + index) !== name.charCodeAt(index)) return false;
  }
  const before = attributes.charCodeAt(start - 1);
  return before <= SPACE || (before === COLON && !attributes.endsWith('xmlns:', start));
}

export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true';
}
