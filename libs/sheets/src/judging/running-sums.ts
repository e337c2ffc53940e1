import type { Cell } from '#protocol';
import { codeAt } from './code-at.js';

/** The sums of the rows so far, from which those of the rows that follow are told. */
export interface Mark {
  /** By column: read with a decimal point, then with a decimal comma. */
  sums: Float64Array;
  /** By column, how many rows were not zero. */
  counts: Float64Array;
  rows: number;
}

/** How one row's numbers compare with the sums of the rows since a mark. */
export interface SumMatch {
  /** Whether each of its numbers is a sum. */
  isWhole: boolean;
  /** Whether some sum is only right to within the rounding of its terms. */
  isRounded: boolean;
  /** The most terms, other than zero, of any sum. */
  terms: number;
  /** The most digits of any sum, without the zeros at its ends. */
  digits: number;
  /** Whether a sum's column has had no negative number, which would keep its sums small. */
  isGrowing: boolean;
}

const [OPEN, COMMA, MINUS, POINT, ZERO, NINE, TRUE_MINUS] = [40, 44, 45, 46, 48, 57, 0x2212];
const LONGEST_AMOUNT = 40;
/** What a million additions of doubles may lose. */
const ERROR = 1e-11;
/** Terms that were rounded for show miss their total by up to this many of its last place. */
const MOST_ROUNDING = 2.5;

/**
 * Adds up a table's number columns. Their decimal mark is not known yet, so each is read both
 * ways. Doubles will do, since no value is taken from here.
 */
export class RunningSums {
  private readonly total: Mark;
  /** The row that was read last, laid out as a mark's sums. A cell with no number is NaN. */
  private readonly values: Float64Array;
  private readonly hasNegative: boolean[];

  constructor(private readonly columns: readonly number[]) {
    const { length } = columns;
    this.total = { sums: new Float64Array(2 * length), counts: new Float64Array(length), rows: 0 };
    this.values = new Float64Array(2 * length);
    this.hasNegative = columns.map(() => false);
  }

  get rows(): number {
    return this.total.rows;
  }

  mark(): Mark {
    return structuredClone(this.total);
  }

  read(cells: readonly Cell[]): void {
    const { columns } = this;
    for (let index = 0; index < columns.length; index++) {
      const cell = cells[columns[index] ?? -1];
      if (typeof cell === 'string') this.readText(cell, 2 * index);
      else this.values[2 * index] = this.values[2 * index + 1] = typedNumber(cell);
    }
  }

  /** Adds the row that was read last. */
  add(): void {
    const { sums, counts } = this.total;
    this.total.rows++;
    for (let index = 0; index < counts.length; index++) {
      const value = this.values[2 * index] ?? 0;
      if (!value) continue;
      sums[2 * index] = (sums[2 * index] ?? 0) + value;
      sums[2 * index + 1] = (sums[2 * index + 1] ?? 0) + (this.values[2 * index + 1] ?? 0);
      counts[index] = (counts[index] ?? 0) + 1;
      if (value < 0) this.hasNegative[index] = true;
    }
  }

  /** Whether any number of the row that was read last is the sum since the mark, and not zero. */
  hasSum(mark: Mark): boolean {
    for (let slot = 0; slot < this.values.length; slot++) {
      if (this.values[slot] && this.missBy(mark, slot) === 0) return true;
    }
    return false;
  }

  /** Gives nothing unless some number of the row that was read last is the sum since the mark. */
  compare(mark: Mark): SumMatch | undefined {
    const match = { isWhole: true, isRounded: false, terms: 0, digits: 0, isGrowing: false };
    let hasSum = false;
    for (const index of this.columns.keys()) {
      if (Number.isNaN(this.values[2 * index])) continue;
      const terms = (this.total.counts[index] ?? 0) - (mark.counts[index] ?? 0);
      const slots = [2 * index, 2 * index + 1];
      const exact = slots.find((slot) => this.missBy(mark, slot) === 0);
      const slot = exact ?? slots.find((each) => terms > 1 && this.isRoundedSum(mark, each));
      if (slot === undefined) {
        match.isWhole = false;
        continue;
      }
      hasSum = true;
      match.isRounded ||= exact === undefined;
      if (this.values[slot] === 0) continue;
      match.terms = Math.max(match.terms, terms);
      match.digits = Math.max(match.digits, digitsOf(this.values[slot] ?? 0));
      match.isGrowing ||= this.hasNegative[index] === false;
    }
    return hasSum ? match : undefined;
  }

  /** It is 0 for a difference that doubles may have made. */
  private missBy(mark: Mark, slot: number): number {
    const total = this.total.sums[slot] ?? 0;
    const miss = Math.abs(total - (mark.sums[slot] ?? 0) - (this.values[slot] ?? NaN));
    return miss <= ERROR * (Math.abs(total) + 1) ? 0 : miss;
  }

  private isRoundedSum(mark: Mark, slot: number): boolean {
    const places = /\.(\d+)$/.exec(String(this.values[slot]))?.[1]?.length;
    return (
      places !== undefined && this.missBy(mark, slot) <= MOST_ROUNDING / 10 ** Math.max(2, places)
    );
  }

  /** Passes over currencies, spaces and group marks. It runs for every number of a file. */
  private readText(text: string, slot: number): void {
    let digits = 0;
    let hasDigits = false;
    let sign = 1;
    let lastMark = 0;
    let scale = 1;
    const length = text.length > LONGEST_AMOUNT ? 0 : text.length;
    for (let index = 0; index < length; index++) {
      const code = codeAt(text, index);
      if (code >= ZERO && code <= NINE) {
        digits = digits * 10 + (code - ZERO);
        hasDigits = true;
        scale *= 10;
      } else if (code === POINT || code === COMMA) {
        if (!isDigit(codeAt(text, index + 1))) continue;
        lastMark = code;
        scale = 1;
      } else if (
        code === OPEN ||
        code === TRUE_MINUS ||
        (code === MINUS && !hasNoCents(text, index))
      ) {
        sign = -1;
      }
    }
    const whole = hasDigits ? sign * digits : NaN;
    this.values[slot] = whole / (lastMark === POINT ? scale : 1);
    this.values[slot + 1] = whole / (lastMark === COMMA ? scale : 1);
  }
}

function typedNumber(cell: Exclude<Cell, string> | undefined): number {
  if (typeof cell === 'number') return cell;
  return typeof cell === 'object' && cell.kind === 'number' ? Number(cell.value) : NaN;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

/** As in `12,-`. */
function hasNoCents(text: string, dash: number): boolean {
  return dash > 1 && /[.,-]/.test(text.charAt(dash - 1));
}

function digitsOf(value: number): number {
  const [mantissa = ''] = Math.abs(value).toExponential(12).split('e');
  return mantissa.replace('.', '').replace(/0+$/, '').length;
}
