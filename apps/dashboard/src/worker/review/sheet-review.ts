import { NO_EDITS, rowsAffected, type Search } from '#client';
import { cellText, type Edits } from '#protocol';
import type { RowChunk } from '#sheets';
import { problemText } from '../../i18n/server-text.js';
import type {
  BadValues,
  Matches,
  ReviewedSheet,
  RowFilter,
  SheetSummary,
} from '../../model/review-types.js';
import { FilteredRows } from './filtered-rows.js';
import { findMatches } from './find-matches.js';
import { createJudge, passes, type Judge, type Verdict } from './judge-rows.js';
import type { PageStore } from './page-store.js';
import { countIn, PagedRows } from './paged-rows.js';
import { createRowCheck, type RowCheck } from './row-check.js';

/** Counting a group's values stops here, so that it is quick however many rows have the problem. */
const PAGES_COUNTED = 40;
const VALUES_LISTED = 8;

/** One sheet under review: its rows, the edits over them, and their problems. */
export class SheetReview {
  private readonly rows: PagedRows;
  private readonly check: RowCheck;
  private edits: Edits;
  private loaded = 0;
  private searching: AbortController | undefined;

  constructor(
    readonly sheet: ReviewedSheet,
    store: PageStore,
    name: string,
    /** Called as there is more to show. It may throw to stop the work in hand. */
    private readonly onChange: () => void,
  ) {
    this.check = createRowCheck(sheet.plan, sheet.fields);
    this.edits = sheet.plan.edits ?? NO_EDITS;
    this.rows = new PagedRows(store, name, this.judgeWith(this.edits));
  }

  async load(chunks: AsyncIterable<RowChunk>): Promise<void> {
    for await (const { rows, progress } of chunks) {
      await this.rows.append(rows);
      this.loaded = Math.min(progress, 0.99);
      this.onChange();
    }
    this.loaded = 1;
    this.onChange();
  }

  /** Resolves once every count is right again. */
  setEdits(edits: Edits): Promise<void> {
    const affected = rowsAffected(this.edits, edits);
    this.edits = edits;
    this.rows.judge = this.judgeWith(edits);
    const pages =
      affected === 'all' ? this.rows.pages : affected.flatMap((row) => this.rows.pageOf(row) ?? []);
    for (const page of pages) this.rows.invalidate(page);
    return this.recount();
  }

  /** Replaces all that the server said before. The verdicts come in order of rows. */
  async setVerdicts(batches: AsyncIterable<Verdict[]>): Promise<void> {
    const { pages } = this.rows;
    let next = 0;
    let gathered: Verdict[] = [];
    const closePagesBefore = async (row: number): Promise<void> => {
      for (let page = pages[next]; page && page.lastRow < row; page = pages[++next]) {
        await this.rows.setVerdicts(page, gathered);
        gathered = [];
      }
    };
    for await (const verdicts of batches) {
      for (const verdict of verdicts) {
        await closePagesBefore(verdict.number);
        gathered.push(verdict);
      }
      await this.recount();
    }
    await closePagesBefore(Infinity);
    await this.recount();
  }

  /** The rows that are worth the server's while: any other would fail there as it does here. */
  async *plausibleRows(): AsyncGenerator<RowChunk> {
    const { pages } = this.rows;
    for (const [index, page] of pages.entries()) {
      const rows = (await this.rows.read(page)).filter(({ isPlausible }) => isPlausible);
      yield { rows, progress: (index + 1) / pages.length };
    }
  }

  under(filter: RowFilter): FilteredRows {
    return new FilteredRows(this.rows, filter);
  }

  /** Stops the search before it, whose answer nobody waits for any more. */
  find(search: Search, filter: RowFilter): Promise<Matches> {
    this.searching?.abort();
    this.searching = new AbortController();
    return findMatches(this.rows, this.sheet.plan, search, filter, this.searching.signal);
  }

  async badValues(group: RowFilter): Promise<BadValues> {
    const column = this.rows.examples.get(group)?.column ?? -1;
    const pages = this.rows.pages.filter((page) => countIn(page, group) > 0);
    const counts = new Map<string, number>();
    for (const page of pages.slice(0, PAGES_COUNTED)) {
      for (const row of (await this.rows.read(page)).filter((each) => passes(each, group))) {
        const text = cellText(row.cells[column]).trim();
        counts.set(text, (counts.get(text) ?? 0) + 1);
      }
    }
    const values = Array.from(counts, ([text, rows]) => ({ text, rows }));
    return {
      values: values.sort((a, b) => b.rows - a.rows).slice(0, VALUES_LISTED),
      isComplete: pages.length <= PAGES_COUNTED,
    };
  }

  summary(): SheetSummary {
    const { pages, stale, examples, width, longest } = this.rows;
    const total = (filter: RowFilter): number => this.under(filter).total();
    const groups = Array.from(examples, ([key, problem]) => {
      return { key, column: problem.column, message: problemText(problem), rows: total(key) };
    });
    return {
      rows: total('all'),
      width: Math.max(width, this.sheet.plan.columns.length),
      longest,
      withProblems: total('problems'),
      edited: total('edited'),
      skipped: total('skipped'),
      groups: groups.filter(({ rows }) => rows > 0).sort(byColumn),
      progress: this.loaded * (1 - stale.size / Math.max(1, pages.length)),
    };
  }

  private judgeWith(edits: Edits): Judge {
    return createJudge(this.check, edits, this.sheet.plan.reading.keepDoubtfulRows);
  }

  private async recount(): Promise<void> {
    for (const page of this.rows.stale) {
      await this.rows.read(page);
      this.onChange();
    }
  }
}

function byColumn(a: { column?: number }, b: { column?: number }): number {
  return (a.column ?? -1) - (b.column ?? -1);
}
