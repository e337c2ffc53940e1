import type { Edits } from '#protocol';
import type { ReviewRow, RowFilter, RowPlace, RowWindow } from '../model/review-types.js';
import type { ReviewSession } from '../state/review-session.js';
import { Store } from '../state/store.js';
import type { RowStart } from '../worker/review/filtered-rows.js';
import type { Cursor } from './move-cursor.js';
import { knownNumber, type Place, type RowNumber, type Selection } from './selection.js';

/** Rows are fetched in steps of this many, with a step to spare on each side. */
const STEP = 16;

export interface GridState extends Selection {
  window: RowWindow;
  /** The edits that the window's rows have. */
  edits?: Edits;
}

/**
 * The fetched rows and the selection among them. They change together, and the selection keeps to
 * its rows as others come and go under a filter, so that what is typed lands where it was meant to.
 */
export class GridStore {
  readonly state: Store<GridState>;
  private wanted = { offset: 0, count: 3 * STEP };
  private isFetching = false;
  private isOutdated = false;
  private isCursorRowKept = false;

  constructor(
    readonly session: ReviewSession,
    readonly sheet: number,
    readonly filter: RowFilter,
    total: number,
    column: number,
  ) {
    const cursor = { index: 0, column, number: this.lookUp({ index: 0 }) };
    const window = { offset: 0, rows: [], total, places: [] };
    this.state = new Store<GridState>({ window, cursor, corner: cursor });
  }

  rowAt(index: number): ReviewRow | undefined {
    const { rows, offset } = this.state.get().window;
    return rows[index - offset];
  }

  rowOf({ number }: Place): ReviewRow | undefined {
    return this.state.get().window.rows.find((row) => row.number === number);
  }

  placeAt({ index, column }: Cursor): Place {
    const { cursor } = this.state.get();
    if (index === cursor.index) return { ...cursor, column };
    if (index === cursor.index + 1) return { index, column, number: this.numberAfter(cursor) };
    return { index, column, number: this.rowAt(index)?.number ?? this.lookUp({ index }) };
  }

  /** The next row is found by number, so it is the same whether or not this one has gone yet. */
  below(place: Place): Place {
    const index = Math.min(place.index + 1, this.state.get().window.total - 1);
    return { index, column: place.column, number: this.numberAfter(place) };
  }

  select(cursor: Place, corner = cursor): void {
    this.state.set({ ...this.state.get(), cursor, corner });
  }

  /** While a cell is being edited, its row must stay though it has left the filter. */
  keepCursorRow(isKept: boolean): void {
    this.isCursorRowKept = isKept;
    if (!isKept) this.refresh();
  }

  show(first: number, count: number): void {
    const wanted = {
      offset: Math.max(0, Math.floor(first / STEP) - 1) * STEP,
      count: (Math.ceil(count / STEP) + 3) * STEP,
    };
    if (wanted.offset === this.wanted.offset && wanted.count === this.wanted.count) return;
    this.wanted = wanted;
    this.refresh();
  }

  /** Fetches once at a time, so that a drag of the scroll bar asks only for where it has got to. */
  refresh(): void {
    this.isOutdated = this.isFetching;
    if (this.isFetching) return;
    this.isFetching = true;
    void this.fetch()
      // The summary says why the rows can't be read.
      .catch(() => undefined)
      .then(() => {
        this.isFetching = false;
        if (this.isOutdated) this.refresh();
      });
  }

  private async fetch(): Promise<void> {
    const { session, sheet, filter, wanted } = this;
    const edits = session.editsOf(sheet);
    const before = this.state.get();
    const followed = [before.cursor, before.corner].map(knownNumber);
    const window = await session.window(sheet, { filter, followed, ...wanted });
    if (!window) return;

    const now = this.state.get();
    const [cursor, corner] = [now.cursor, now.corner].map((place): Place | undefined => {
      const found = findPlace(window, followed, knownNumber(place));
      return found && { ...place, ...found };
    });
    const hasMoved = now.cursor !== before.cursor || now.corner !== before.corner;
    if (hasMoved && !(cursor && corner)) this.isOutdated = true;
    if (this.isCursorRowKept && cursor?.number !== now.cursor.number) return;

    const next = { cursor: cursor ?? now.cursor, corner: corner ?? now.corner };
    // A corner that slid to another row would select cells that nobody chose.
    const hasSlid =
      next.cursor.number !== now.cursor.number || next.corner.number !== now.corner.number;
    this.state.set({
      window,
      edits,
      cursor: next.cursor,
      corner: hasSlid ? next.cursor : next.corner,
    });
  }

  private numberAfter(place: Place): RowNumber {
    const { rows } = this.state.get().window;
    const position = rows.findIndex(({ number }) => number === place.number);
    const next = position === -1 ? undefined : rows[position + 1];
    if (next) return next.number;
    const { session, sheet, filter } = this;
    const found = Promise.resolve(place.number).then(async (number) => {
      if (number === undefined) return undefined;
      return (await session.rowNumber(sheet, filter, { number: number + 1 })) ?? number;
    });
    return this.adopt(found);
  }

  private lookUp(start: RowStart): RowNumber {
    return this.adopt(this.session.rowNumber(this.sheet, this.filter, start));
  }

  /** Once the number arrives, the selection has it in place of the promise. */
  private adopt(found: Promise<number | undefined>): RowNumber {
    const promise = found.catch(() => undefined);
    void promise.then((number) => {
      const { cursor, corner } = this.state.get();
      if (number === undefined || (cursor.number !== promise && corner.number !== promise)) return;
      const settle = (place: Place): Place =>
        place.number === promise ? { ...place, number } : place;
      this.select(settle(cursor), settle(corner));
      this.refresh();
    });
    return promise;
  }
}

function findPlace(
  { rows, offset, places }: RowWindow,
  followed: readonly (number | undefined)[],
  number: number | undefined,
): RowPlace | undefined {
  if (number === undefined) return undefined;
  const position = rows.findIndex((row) => row.number === number);
  if (position === -1) return places[followed.indexOf(number)];
  return { index: offset + position, number };
}
