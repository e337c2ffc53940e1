// What the number of a line's cells says of it. A workbook's rows have no width of their own.
import { cellText, type Cell, type RowFlag, type SourceRow } from '#protocol';
import { isTelling, shapeOf } from '../shape/cell-kinds.js';
import { extent } from '../shape/row-shape.js';
import { columnKindOf, placesOf, type ColumnProfile, type Profile } from './profile.js';
import type { RowWindow } from './row-window.js';

/** The share of the other rows that must be full for one to stand out. */
const NEARLY_ALL = 0.9;
/** Among this many full rows, one other odd row is no habit. */
const ENOUGH_FULL_ROWS = 3;
/** So many numbers with the same decimals were written by a program, which would not drop some. */
const ENOUGH_NUMBERS = 20;
/** A line that lacks more cells than this has left off its last ones. */
const MOST_SHIFT = 3;

/** Finds the lines whose cells may be in the wrong columns, or cut short. */
export class Widths {
  private readonly fullRows: number;
  private readonly columns: ColumnFit[];

  constructor(private readonly profile: Profile) {
    const { sample, usualLength, columns } = profile;
    this.fullRows = sample.filter(({ cells }) => cells.length === usualLength).length;
    this.columns = columns.map((column) => new ColumnFit(column));
  }

  judge(window: RowWindow): RowFlag | undefined {
    const { row } = window;
    const { usualLength, columns } = this.profile;
    if (row.cells.length === usualLength) return undefined;
    if (row.cells.length < usualLength) return this.fitsFurtherRight(row) ? 'shifted' : undefined;
    // A value beyond the header fails its row anyway, and for good.
    const isLongerByBlanks = row.cells.length > columns.length && extent(row) <= columns.length;
    return isLongerByBlanks && this.areOthersFull(row) ? 'shifted' : undefined;
  }

  /** Is asked only of a file that has no line end at its end. */
  isCutOff({ row, isLast }: RowWindow): boolean {
    if (!isLast) return false;
    const { length } = row.cells;
    const { usualLength, columns } = this.profile;
    if (length < usualLength) return length <= columns.length && this.areOthersFull(row);

    const last = row.cells.at(-1);
    const others = this.profile.sample.filter((each) => each !== row);
    const places = new Set(others.map(({ cells }) => placesOf(cells[length - 1])));
    const [usual] = places;
    if (others.length < ENOUGH_NUMBERS || places.size > 1 || usual === undefined) return false;
    return (placesOf(last) ?? Infinity) < usual;
  }

  private areOthersFull(row: SourceRow): boolean {
    const { sample } = this.profile;
    const others = sample.length - (sample.includes(row) ? 1 : 0);
    const odd = others - this.fullRows;
    if (this.fullRows === 0) return false;
    return this.fullRows >= NEARLY_ALL * others || (odd === 1 && this.fullRows >= ENOUGH_FULL_ROWS);
  }

  /** Whether its last cells suit their columns better if some were left out before them. */
  private fitsFurtherRight(row: SourceRow): boolean {
    const { cells } = row;
    const trustsValues = this.areOthersFull(row);
    const missing = Math.min(this.profile.usualLength, this.columns.length) - cells.length;
    for (let shift = 1; shift <= Math.min(missing, MOST_SHIFT); shift++) {
      let gain = 0;
      for (let column = cells.length - 1; column >= 0; column--) {
        const cell = cells[column];
        if (!isTelling(cell)) continue;
        const [own, other] = [this.columns[column], this.columns[column + shift]];
        gain += own && other ? other.gainOver(own, cell, trustsValues) : 0;
        if (gain > 0) return true;
        if (gain < 0) break;
      }
    }
    return false;
  }
}

class ColumnFit {
  private readonly kinds: Set<string>;
  private readonly hasDecimals: boolean;
  private readonly texts: string[];

  constructor({ values }: ColumnProfile) {
    this.kinds = new Set(values.map(columnKindOf));
    this.hasDecimals = values.some(hasDecimals);
    this.texts = values.map((cell) => cellText(cell).trim());
  }

  /** 1 if the cell suits this column better than its own, -1 if it suits it worse, else 0. */
  gainOver(own: ColumnFit, cell: Cell, trustsValues: boolean): number {
    if (this.texts.length === 0 || own.texts.length < 2) return 0;
    const gain = Math.sign(this.scoreOf(cell) - own.scoreOf(cell));
    if (gain !== 0 || !trustsValues || columnKindOf(cell) !== 'text') return gain;
    // Two columns of cities tell nothing by which of them has had this one.
    const text = cellText(cell).trim();
    const times = this.texts.filter((each) => each === text).length;
    const isUnlike = own.texts.every((each) => shapeOf(each) !== shapeOf(text));
    const isApart = !own.texts.some((each) => this.texts.includes(each));
    return isApart && times >= (isUnlike ? 1 : 2) ? 1 : 0;
  }

  private scoreOf(cell: Cell): number {
    if (!this.kinds.has(columnKindOf(cell))) return 0;
    // A price may well be written without its decimals, but a count has none.
    return hasDecimals(cell) && !this.hasDecimals ? 1 : 2;
  }
}

function hasDecimals(cell: Cell): boolean {
  return (placesOf(cell) ?? 0) > 0;
}
