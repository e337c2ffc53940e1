import { withPlainSigns } from '../common/spelling.js';

/** How a column writes its signs, which tells an accountant's `(1)` from a footnote's. */
export interface SignFit {
  /** Whether some cell is like `(1)` or `(2019)`, and whether another has brackets, as `(1.50)`. */
  hasFootnote: boolean;
  hasBracketedAmount: boolean;
  hasMinus: boolean;
  /** Whether some number has no sign and no decimal places. */
  hasWhole: boolean;
  /** No version or code is like this. */
  hasNegativeFraction: boolean;
}

const FOOTNOTE = /^\( ?(?:\d\d?|(?:19|20)\d\d) ?\)$/;

export function emptySignFit(): SignFit {
  return {
    hasFootnote: false,
    hasBracketedAmount: false,
    hasMinus: false,
    hasWhole: false,
    hasNegativeFraction: false,
  };
}

export function addSign(fit: SignFit, text: string, isNegative: boolean, places: number): void {
  if (!isNegative) {
    fit.hasWhole ||= places === 0;
    return;
  }
  fit.hasNegativeFraction ||= places > 0;
  const plain = withPlainSigns(text);
  if (!plain.includes('(')) fit.hasMinus = true;
  else if (FOOTNOTE.test(plain)) fit.hasFootnote = true;
  else fit.hasBracketedAmount = true;
}

/** An accountant's `(1)` stands among other whole numbers, and not beside a minus sign. */
export function holdsFootnotes(fit: SignFit): boolean {
  return fit.hasFootnote && !fit.hasBracketedAmount && (fit.hasMinus || !fit.hasWhole);
}
