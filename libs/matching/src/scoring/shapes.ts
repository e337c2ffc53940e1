import { cellText, type Cell } from '#protocol';
import { createCast, isRejection } from '#values';
import { normalizeName } from '../common/names.js';

export type Shape = keyof typeof PATTERNS | 'boolean';

const PATTERNS = {
  /** JSON or markup. It has no other shape, whatever it holds. */
  structured: /^(?:\{[^:]*:|\[\s*["'{[]|\[[\d\s.,-]*\]$|<[a-z?!][^@>]*>)/i,
  email: /^[\p{L}\p{M}\p{N}._%+&'-]+@[\p{L}\p{M}\p{N}_-]+(?:\.[\p{L}\p{M}\p{N}_-]+)+$/u,
  url: /^(?!.*[,;|](?:https?:|www\.))(?:https?:\/\/|www\.)[^\s"<>]+$/i,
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
  money: /^[-+−(]?(?:[A-Z]{0,3}\p{Sc}[-\d\s.,'’]+|[\d\s.,'’]+\p{Sc})\)?$/u,
  digits: /^[-+]?\d+(?:[.,]\d+)?$/,
  yesOrNo: /^(?:yes|true|false|ja|nein|nee|oui|non|sí|sim|não|no)$/i,
  salutation: /^(?:mrs?|ms|miss|mx|dr|prof|herr|frau|mme|mlle|sra?|sig|dhr|mevr)\.?$/i,
  country:
    /^(?:usa?|uk|gb|de|fr|es|pt|it|nl|be|at|ch|br|united \w+|germany|deutschland|österreich|schweiz|france|spain|españa|portugal|bra[sz]il|ital(?:y|ia)|nederland|netherlands|belgi\p{L}+)$/iu,
};

/** These patterns look at only a part of a text. With more words than this, it is a sentence. */
const MOST_WORDS: Partial<Record<Shape, number>> = { phone: 2, path: 2, date: 3, words: 10 };
const WORD = /(?<=^|\s)\p{L}{3,}(?=[,.;:!?]?(?:\s|$))/gu;
const IN_BRACKETS = /\([^()]*\)/g;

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

  /** Numbers would fit many a list of choices, and so would JSON without its punctuation. */
  distinctWords(): string[] {
    const areWords = !this.are('digits') && !this.are('structured');
    this.words ??= areWords ? [...new Set(this.texts)].map(normalizeName) : [];
    return this.words;
  }

  private shareOf(shape: Shape): number {
    let share = this.shares.get(shape);
    if (share === undefined) {
      const fitting = this.texts.filter((text) => hasShape(text, shape));
      share = fitting.length / (this.texts.length || 1);
      this.shares.set(shape, share);
    }
    return share;
  }
}

function hasShape(text: string, shape: Shape): boolean {
  if (shape === 'boolean') return !isRejection(castBoolean(text));
  if (!PATTERNS[shape].test(text)) return false;
  if (shape === 'structured') return true;
  const mostWords = MOST_WORDS[shape];
  if (mostWords !== undefined && countWords(text) > mostWords) return false;
  return !PATTERNS.structured.test(text);
}

/** A remark in brackets, such as the name of a time zone, makes no sentence. */
function countWords(text: string): number {
  return text.replace(IN_BRACKETS, '').match(WORD)?.length ?? 0;
}
