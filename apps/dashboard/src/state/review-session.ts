import { proxy, releaseProxy, type Remote } from 'comlink';
import {
  isPastLimit,
  isTooLong,
  MAX_EDITED_CHARACTERS,
  NO_EDITS,
  withCells,
  type CellEdit,
  type Search,
} from '#client';
import { MAX_EDITS, RowgateError, type Edits } from '#protocol';
import { errorText } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';
import type {
  BadValues,
  CellRange,
  Matches,
  RangeRow,
  ReviewedSheet,
  ReviewSource,
  ReviewSummary,
  RowFilter,
  RowWindow,
  WindowRequest,
} from '../model/review-types.js';
import type { RowStart } from '../worker/review/filtered-rows.js';
import type { Review } from '../worker/review/review.js';
import type { ServerLink } from './server-link.js';
import { Store } from './store.js';

/** A sheet's edits, with those that undo and redo would bring back. */
export interface EditHistory {
  edits: Edits;
  past: Edits[];
  future: Edits[];
}

/** What the last action did, or why it did nothing. */
export interface Outcome {
  text: string;
  isRefusal?: boolean;
}

export interface CellChanges {
  cells: CellEdit[];
  outcome?: Outcome;
}

const UNDO_STEPS = 200;
const TOO_MANY = t('reviewSession.tooManyEdits', { count: MAX_EDITS });
const TOO_LONG = t('reviewSession.tooMuchText', { count: MAX_EDITED_CHARACTERS });

/** The draft keeps only the edits, by which a later review finds the steps that led to them. */
const HISTORY_OF = new WeakMap<Edits, EditHistory>();

/** The page's side of a review: it owns the edits, and the worker owns the rows. */
export class ReviewSession {
  readonly summary = new Store<ReviewSummary>({ sheets: [], server: { status: 'waiting' } });
  readonly histories: Store<EditHistory[]>;
  readonly outcome = new Store<Outcome | undefined>(undefined);
  /** How many edits have been asked for, and are not made yet. */
  readonly pending = new Store(0);
  private queue = Promise.resolve();
  private remote: Promise<Remote<Review>> | undefined;

  constructor(
    private readonly rowgate: ServerLink,
    private readonly source: ReviewSource,
    readonly sheets: readonly ReviewedSheet[],
    private readonly onEdits?: (sheet: number, edits: Edits) => void,
  ) {
    this.histories = new Store(
      sheets.map(
        ({ plan: { edits } }): EditHistory =>
          (edits && HISTORY_OF.get(edits)) ?? { edits: edits ?? NO_EDITS, past: [], future: [] },
      ),
    );
  }

  /** Gives the function that closes it. */
  open(): () => void {
    const tell = proxy((summary: ReviewSummary) => this.summary.set(summary));
    // It is opened a second time after a new sign-in, with the edits made so far.
    const sheets = this.sheets.map((sheet, index) => ({
      ...sheet,
      plan: { ...sheet.plan, edits: this.histories.get()[index]?.edits },
    }));
    const remote = this.rowgate.worker.review(this.source, sheets, tell) as unknown as Promise<
      Remote<Review>
    >;
    this.remote = remote;
    remote.catch((error: unknown) =>
      this.summary.set({ ...this.summary.get(), problem: errorText(error) }),
    );
    return () => {
      remote
        .then((review) => review.close().finally(() => review[releaseProxy]()))
        // What could not be removed now is swept at the next visit.
        .catch(() => undefined);
    };
  }

  editsOf(sheet: number): Edits {
    return this.histories.get()[sheet]?.edits ?? NO_EDITS;
  }

  edit(sheet: number, change: (edits: Edits) => Edits, outcome?: Outcome): void {
    this.enqueue(() => this.record(sheet, change(this.editsOf(sheet)), outcome));
  }

  /** Changes cells as one step. `prepare` may read rows, and sees every edit made before it. */
  editCells(sheet: number, prepare: () => Promise<CellChanges>): void {
    this.enqueue(async () => {
      const { cells, outcome } = await prepare();
      this.record(sheet, withCells(this.editsOf(sheet), cells), outcome);
    });
  }

  undo(sheet: number): void {
    this.enqueue(() =>
      this.step(sheet, ({ edits, past, future }) => {
        const before = past.at(-1);
        return before && { edits: before, past: past.slice(0, -1), future: [...future, edits] };
      }),
    );
  }

  redo(sheet: number): void {
    this.enqueue(() =>
      this.step(sheet, ({ edits, past, future }) => {
        const after = future.at(-1);
        return after && { edits: after, past: [...past, edits], future: future.slice(0, -1) };
      }),
    );
  }

  /** Resolves once the edits asked for so far are made. */
  settled(): Promise<void> {
    return this.queue;
  }

  checkOnServer(): void {
    void this.remote?.then((review) => review.checkOnServer());
  }

  async window(sheet: number, request: WindowRequest): Promise<RowWindow | undefined> {
    return (await this.remote)?.window(sheet, request);
  }

  async rowNumber(sheet: number, filter: RowFilter, start: RowStart): Promise<number | undefined> {
    return (await this.remote)?.rowNumber(sheet, filter, start);
  }

  async range(sheet: number, range: CellRange, mostRows = Infinity): Promise<RangeRow[]> {
    return (await this.remote)?.range(sheet, range, mostRows) ?? [];
  }

  async find(sheet: number, search: Search, filter: RowFilter): Promise<Matches | undefined> {
    return (await this.remote)?.find(sheet, search, filter);
  }

  async badValues(sheet: number, group: RowFilter): Promise<BadValues | undefined> {
    return (await this.remote)?.badValues(sheet, group);
  }

  /** Edits are made in the order that they were asked for, though some wait for their rows. */
  private enqueue(work: () => void | Promise<void>): void {
    this.pending.set(this.pending.get() + 1);
    this.queue = this.queue
      .then(() => this.outcome.set(undefined))
      .then(work)
      .catch((error: unknown) => this.outcome.set({ text: errorText(error), isRefusal: true }))
      .finally(() => this.pending.set(this.pending.get() - 1));
  }

  private record(sheet: number, edits: Edits, outcome: Outcome | undefined): void {
    if (isPastLimit(edits)) throw new RowgateError('limit_exceeded', TOO_MANY);
    if (isTooLong(edits)) throw new RowgateError('limit_exceeded', TOO_LONG);
    this.step(sheet, (history) => {
      if (edits === history.edits) return undefined;
      return { edits, past: [...history.past, history.edits].slice(-UNDO_STEPS), future: [] };
    });
    this.outcome.set(outcome);
  }

  private step(sheet: number, change: (history: EditHistory) => EditHistory | undefined): void {
    const before = this.histories.get()[sheet];
    const after = before && change(before);
    if (!after) return;
    if (after.edits !== NO_EDITS) HISTORY_OF.set(after.edits, after);
    // The worker hears first, so that the rows which the page then asks for have the edit.
    void this.remote?.then((review) => review.setEdits(sheet, after.edits));
    this.onEdits?.(sheet, after.edits);
    this.histories.set(this.histories.get().with(sheet, after));
  }
}
