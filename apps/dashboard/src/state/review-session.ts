import { proxy, releaseProxy, type Remote } from 'comlink';
import { isPastLimit, NO_EDITS } from '#client';
import { MAX_EDITS, type Edits } from '#protocol';
import { errorText } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';
import type {
  BadValues,
  ReviewedSheet,
  ReviewRow,
  ReviewSource,
  ReviewSummary,
  RowFilter,
} from '../model/review-types.js';
import type { Review } from '../worker/review/review.js';
import type { ServerLink } from './server-link.js';
import { Store } from './store.js';

/** A sheet's edits, with those that undo and redo would bring back. */
export interface EditHistory {
  edits: Edits;
  past: Edits[];
  future: Edits[];
  /** Why the last edit was not made. */
  refusal?: string;
}

const UNDO_STEPS = 200;
const TOO_MANY = t('reviewSession.tooManyEdits', { count: MAX_EDITS });

/** The draft keeps only the edits, by which a later review finds the steps that led to them. */
const HISTORY_OF = new WeakMap<Edits, EditHistory>();

/** The page's side of a review: it owns the edits, and the worker owns the rows. */
export class ReviewSession {
  readonly summary = new Store<ReviewSummary>({ sheets: [], server: { status: 'waiting' } });
  readonly histories: Store<EditHistory[]>;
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

  edit(sheet: number, change: (edits: Edits) => Edits): void {
    this.step(sheet, (history) => {
      const edits = change(history.edits);
      if (isPastLimit(edits)) return { ...history, refusal: TOO_MANY };
      return { edits, past: [...history.past, history.edits].slice(-UNDO_STEPS), future: [] };
    });
  }

  undo(sheet: number): void {
    this.step(sheet, (history) => {
      const { edits, past, future } = history;
      const before = past.at(-1);
      return before
        ? { edits: before, past: past.slice(0, -1), future: [...future, edits] }
        : history;
    });
  }

  redo(sheet: number): void {
    this.step(sheet, (history) => {
      const { edits, past, future } = history;
      const after = future.at(-1);
      return after
        ? { edits: after, past: [...past, edits], future: future.slice(0, -1) }
        : history;
    });
  }

  checkOnServer(): void {
    void this.remote?.then((review) => review.checkOnServer());
  }

  async window(
    sheet: number,
    filter: RowFilter,
    offset: number,
    count: number,
  ): Promise<ReviewRow[]> {
    return (await this.remote)?.window(sheet, filter, offset, count) ?? [];
  }

  async badValues(sheet: number, group: RowFilter): Promise<BadValues | undefined> {
    return (await this.remote)?.badValues(sheet, group);
  }

  private step(sheet: number, change: (history: EditHistory) => EditHistory): void {
    const before = this.histories.get()[sheet];
    if (!before) return;
    const after = change(before);
    if (after.edits !== before.edits) {
      if (after.edits !== NO_EDITS) HISTORY_OF.set(after.edits, after);
      // The worker hears first, so that the rows which the page then asks for have the edit.
      void this.remote?.then((review) => review.setEdits(sheet, after.edits));
      this.onEdits?.(sheet, after.edits);
    }
    this.histories.set(this.histories.get().with(sheet, after));
  }
}
