import { cellText, type Cell } from '#protocol';
import { createCast, isRejection } from '#values';
import { normalizeName } from '../common/names.js';

export type Shape = keyof typeof PATTERNS | 'boolean';

const PATTERNS = {
  email: /^[^\s@]+@[^\s@.]+\.[^\s@]+$/,
  url: /^(?:https?:\/\/|www\.)\S+$/i,
  /** Anything that could be a web address. */
  path: /\.\p{L}{2}|\//u,
  words: /^\p{L}{2}[^\d@_]*$/u,
  stateCode: /^(?!OK)[A-Z]{2}$/,
  iban: /^[A-Z]{2}\d{2}(?: ?[A-Z\d]){11,30}$/,
  /** Anything that could be one. */
  phone: /^(?:\D{0,6}\d){5}/,
  /** Nothing else is written like this. */
  internationalPhone: /^\+\d(?:[ ().-]{0,2}\d){7,14}$/,
  date: /^(?:\d{1,4}([-/.])\d{1,2}\1\d{1,4}(?:$|[ T,])|(?=.*\p{L}{3})(?:[\p{L}.,]+ ){0,2}\d{1,2}\b.{0,18}\b(?:19|20)\d\d\b|\d{1,2}-\p{L}{3}-\d\d$)/u,
  compactDate: /^(?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d$/,
  number:
    /^[-+−(]?(?:\p{Sc}|[A-Z]{3} |R\$)?\s?-?[.,]?\d[\d\s.,'’]*(?:e[-+]?\d+)?\s?(?:\p{Sc}|%|[A-Za-z]{1,3})?[-)]?$/u,
  digits: /^[-+]?\d+(?:[.,]\d+)?$/,
  yesOrNo: /^(?:yes|true|false|ja|nein|nee|oui|non|sí|sim|não|no)$/i,
  salutation: /^(?:mrs?|ms|miss|mx|dr|prof|herr|frau|mme|mlle|sra?|sig|dhr|mevr)\.?$/i,
  country:
    /^(?:usa?|uk|gb|de|fr|es|pt|it|nl|be|at|ch|br|united \w+|germany|deutschland|österreich|schweiz|france|spain|españa|portugal|bra[sz]il|ital(?:y|ia)|nederland|netherlands|belgi\p{L}+)$/iu,
};

/** Enough to tell what a column holds. */
const MOST_VALUES = 30;
/** Nothing with a shape is longer, and the patterns stay quick. */
const LONGEST_VALUE = 200;
const PLACEHOLDER = /^(?:n\/?a|null|none|-+|)$/i;
const castBoolean = createCast({ kind: 'boolean' });

/** What a column's first values look like. Each question is answered once, when it is asked. */
export class ValueProfile {
  readonly texts: string[] = [];
  private readonly shares = new Map<Shape, number>();
  private words?: string[];

  constructor(cells: readonly Cell[]) {
    for (const cell of cells) {
      if (typeof cell === 'object' && cell.kind === 'error') continue;
      const text = cellText(cell).trim().slice(0, LONGEST_VALUE);
      if (!PLACEHOLDER.test(text)) this.texts.push(text);
      if (this.texts.length === MOST_VALUES) break;
    }
  }

  /** Whether nearly all have this shape. A few bad values are to be expected. */
  are(shape: Shape): boolean {
    return this.shareOf(shape) >= 0.8;
  }

  /** Whether there are values, and most have none of these shapes. */
  lack(...shapes: Shape[]): boolean {
    return this.texts.length > 0 && shapes.every((shape) => this.shareOf(shape) < 0.5);
  }

  /** Whether they may be no more than the rows' numbers. */
  mayCountRows(): boolean {
    return this.texts.every((text, index) => Number.parseFloat(text) === index + 1);
  }

  /** Numbers are left out, since they would fit many a list of choices. */
  distinctWords(): string[] {
    this.words ??= this.are('digits') ? [] : [...new Set(this.texts)].map(normalizeName);
    return this.words;
  }

  private shareOf(shape: Shape): number {
    let share = this.shares.get(shape);
    if (share === undefined) {
      const fitting = this.texts.filter((text) =>
        shape === 'boolean' ? !isRejection(castBoolean(text)) : PATTERNS[shape].test(text),
      );
      share = fitting.length / (this.texts.length || 1);
      this.shares.set(shape, share);
    }
    return share;
  }
}
