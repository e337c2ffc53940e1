import type { Escape, Quote } from '#protocol';

/** How delimited text marks its cells. */
export interface Dialect {
  delimiter: string;
  quote: Quote;
  escape: Escape;
}

export const USUAL_QUOTING = { quote: '"', escape: 'double' } as const;

/** As MySQL and PostgreSQL write them in a dump. */
const CONTROLS = new Map(Object.entries({ n: '\n', r: '\r', t: '\t' }));

/** Gives the value of a quoted cell from what stands between its quotes. */
export function unquote(content: string, dialect: Dialect): string {
  const { quote, escape } = dialect;
  if (escape === 'backslash' && content.includes('\\')) return unescapeCell(content, dialect, true);
  return content.includes(quote) ? content.replaceAll(quote + quote, quote) : content;
}

/**
 * Many programs escape quotes and leave backslashes as they are. A backslash that escapes nothing,
 * as in `\\server\share`, shows that the cell's others are text too.
 */
export function unescapeCell(text: string, dialect: Dialect, isQuoted = false): string {
  const { quote, delimiter } = dialect;
  const meaningOf = (character: string): string | undefined => {
    if (character === quote || `\\\r\n${delimiter}`.includes(character)) return character;
    return quote === 'none' ? CONTROLS.get(character) : undefined;
  };
  const hasPlainBackslash = [...text.matchAll(/\\([^]?)/g)].some(
    ([, next = '']) => next === '' || meaningOf(next) === undefined,
  );

  return text.replace(/\\([^])|""|''/g, (written, next?: string) => {
    if (next === undefined) return isQuoted && written === quote + quote ? quote : written;
    return next === '\\' && hasPlainBackslash ? written : (meaningOf(next) ?? written);
  });
}

/** Whether an odd number of backslashes, from `start` on, stands before the position. */
export function isEscaped(text: string, position: number, start: number): boolean {
  let first = position;
  while (first > start && text[first - 1] === '\\') first--;
  return (position - first) % 2 === 1;
}

/** Matches a cell that is quoted as it should be, and holds no line end if its text has none. */
export function quotedCellPattern({ quote, escape }: Dialect): string {
  if (escape === 'double') return `${quote}[^${quote}]*(?:${quote}${quote}[^${quote}]*)*${quote}`;
  const plain = `[^${quote}\\\\]*`;
  return `${quote}${plain}(?:(?:\\\\[^]|${quote}${quote})${plain})*${quote}`;
}
