import { DECIMAL_MARKS, type Cell } from '#protocol';
import { createMarkerTest, DUMP_NULL, type MarkerTest } from '../common/null-markers.js';
import { isPlaceholder, textOf } from '../common/spelling.js';
import { parseJson, parseUuid } from '../common/words.js';
import { addBoolean, emptyBooleanFit, type BooleanFit } from './boolean-fit.js';
import { addDate, emptyDateFit, type DateFit } from './date-fit.js';
import { EqualNumberFinder } from './equal-numbers.js';
import { addNumber, emptyNumberFit, type NumberFit } from './number-fit.js';
import { addTime, emptyTimeFit, type TimeFit } from './time-fit.js';

/** The types that could still hold a column. One that can't is null or false. Plain JSON. */
export interface TypeEvidence {
  /** Whether any cell is more than a blank, a null marker, `NA` or the like. */
  hasValue: boolean;
  /** In code points. */
  longest: number;
  number: NumberFit | null;
  date: DateFit | null;
  boolean: BooleanFit | null;
  time: TimeFit | null;
  isJson: boolean;
  /** Whether every cell is like `[1]`, which only happens to be JSON. */
  isAllCitations: boolean;
  isUuid: boolean;
}

const CITATION = /^\[\d{1,3}\]$/;

/** Sees every cell of one column of a file that is to become a new table. */
export class TypeSurvey {
  private readonly found: TypeEvidence = {
    hasValue: false,
    longest: 0,
    number: emptyNumberFit(),
    date: emptyDateFit(),
    boolean: emptyBooleanFit(),
    time: emptyTimeFit(),
    isJson: true,
    isAllCitations: true,
    isUuid: true,
  };
  private readonly isNull: MarkerTest | undefined;
  private readonly finders = DECIMAL_MARKS.map((mark) => new EqualNumberFinder(mark));

  /** `nulls` are the markers that a person named. `NULL` has no say in a type in any case. */
  constructor(nulls: readonly string[] = [DUMP_NULL]) {
    this.isNull = createMarkerTest(nulls);
  }

  add(cell: Cell | undefined): void {
    // An error cell fails its row whatever the type.
    if (cell === undefined || (typeof cell === 'object' && cell.kind === 'error')) return;
    if (this.isNull?.(cell)) return;
    const { found } = this;
    const text = textOf(cell);
    if (text.length > found.longest) found.longest = Math.max(found.longest, countCodePoints(text));
    if (text === '' || isPlaceholder(text)) return;

    found.hasValue = true;
    if (found.number && !addNumber(found.number, cell)) found.number = null;
    if (found.number) this.findEqualNumbers(found.number, text);
    if (found.boolean && !addBoolean(found.boolean, text)) found.boolean = null;

    const isNumberCell = typeof cell === 'object' && cell.kind === 'number';
    if (isNumberCell && text !== cell.value) found.boolean = null;
    this.addSpelledOut(isNumberCell ? cell.value : text);
  }

  evidence(): TypeEvidence {
    return structuredClone(this.found);
  }

  private findEqualNumbers({ extents }: NumberFit, text: string): void {
    for (const finder of this.finders) {
      const extent = extents[finder.mark];
      if (extent) extent.hasEqualNumbers ||= finder.add(text);
    }
  }

  private addSpelledOut(text: string): void {
    const { found } = this;
    if (found.date && !addDate(found.date, text)) found.date = null;
    found.isUuid &&= typeof parseUuid(text) === 'string';
    found.isJson &&= /^[[{]/.test(text) && typeof parseJson(text) === 'string';
    found.isAllCitations &&= CITATION.test(text);
    if (found.time && !addTime(found.time, text)) found.time = null;
  }
}

function countCodePoints(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
}
