export type JsonKind = 'array' | 'lines';

/** A CSV may begin with a bracket too, as in `[id],[name]`. */
export function jsonKindOf(head: string): JsonKind | undefined {
  if (/^\s*\{\s*("[^\n]*?"\s*:|\}\s*(\{|$))/.test(head)) return 'lines';
  const startsArray = /^\s*\[\s*([{[]|\]\s*$|("[^"\n]*"|-?[\d.]+|null|true|false)\s*,)/;
  return startsArray.test(head) ? 'array' : undefined;
}
