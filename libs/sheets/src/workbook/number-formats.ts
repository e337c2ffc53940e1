/** What a cell's format says about its number. All else about a format is only looks. */
export type NumberFormat =
  | { kind: 'plain' | 'date' | 'time' | 'duration' }
  | { kind: 'padded'; digits: number; upTo?: { limit: number; digits: number } };

export const PLAIN: NumberFormat = { kind: 'plain' };

/** Built-in formats are stored by number alone. From 27 up they are East Asian and Thai. */
const BUILT_IN: [first: number, last: number, kind: 'date' | 'time' | 'duration'][] = [
  [14, 17, 'date'],
  [18, 21, 'time'],
  [22, 22, 'date'],
  [27, 31, 'date'],
  [32, 35, 'time'],
  [36, 36, 'date'],
  [45, 45, 'time'],
  [46, 46, 'duration'],
  [47, 47, 'time'],
  [50, 58, 'date'],
  [71, 74, 'date'],
  [75, 76, 'time'],
  [77, 77, 'date'],
  [78, 78, 'time'],
  [79, 79, 'duration'],
  [80, 80, 'time'],
  [81, 81, 'date'],
];

const LITERALS = /"[^"]*"|[\\_*]./g;

export function builtInFormat(id: number): NumberFormat {
  const kind = BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2];
  return kind ? { kind } : PLAIN;
}

export function parseFormat(code: string): NumberFormat {
  const [first = '', second = ''] = code.replace(LITERALS, '').toLowerCase().split(';');
  if (/\[(h+|m+|s+)\]/.test(first)) return { kind: 'duration' };

  // Colours, currencies and conditions are in brackets, and are full of d, m and y.
  const tokens = withoutBrackets(first).replace(/general|standard|am\/pm|a\/p/g, '');
  // Digit placeholders mean a number, whatever unquoted unit follows, as in `0.0 m`.
  if (!/[0#?]/.test(tokens.replace(/s[.,]0+/, 's'))) {
    if (/[dy]/.test(tokens)) return { kind: 'date' };
    if (/[hs]/.test(tokens)) return { kind: 'time' };
    return tokens.includes('m') ? { kind: 'date' } : PLAIN;
  }

  const digits = paddedDigits(tokens);
  // Excel's format for ZIP codes is `[<=99999]00000;00000-0000`.
  const limit = /\[<=?(\d+)\]/.exec(first)?.[1];
  if (limit !== undefined) {
    const upTo = { limit: Number(limit) - (first.includes('<=') ? 0 : 1), digits };
    return { kind: 'padded', digits: paddedDigits(withoutBrackets(second)), upTo };
  }
  return digits > 1 ? { kind: 'padded', digits } : PLAIN;
}

function withoutBrackets(section: string): string {
  return section.replace(/\[[^\]]*\]/g, '');
}

function paddedDigits(tokens: string): number {
  // These show another number than the cell holds.
  if (/%|e[+-]|\/[?#]|,$/.test(tokens)) return 0;
  // Several points are punctuation, as in `000.000.000-00`.
  const parts = tokens.split('.');
  return (parts.length > 2 ? tokens : (parts[0] ?? '')).replace(/[^0]/g, '').length;
}
