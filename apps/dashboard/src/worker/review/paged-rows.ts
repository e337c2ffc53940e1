import { cellText, type Problem, type SourceRow } from '#protocol';
import { LONGEST_SHOWN, type RowFilter } from '../../model/review-types.js';
import { filtersOf, groupKeyOf, type Judge, type JudgedRow, type Verdict } from './judge-rows.js';
import type { PageStore } from './page-store.js';

/** All that stays in memory of a page of rows. */
export interface Page {
  key: string;
  lastRow: number;
  rows: number;
  /** How many of its rows each filter lets through. */
  tally?: Map<RowFilter, number>;
  hasVerdicts: boolean;
  /** Grows whenever its rows must be judged anew. */
  revision: number;
}

/** A screen of scattered problems reads a page for each, so pages are small. */
const PAGE = { rows: 250, characters: 200_000 };

/** One sheet's rows in a page store, with a tally of each page by which filtered rows are found. */
export class PagedRows {
  readonly pages: Page[] = [];
  /** The pages whose tally is out of date. */
  readonly stale = new Set<Page>();
  /** The first problem that was seen of each group. */
  readonly examples = new Map<RowFilter, Problem>();
  width = 0;
  readonly longest: string[] = [];

  constructor(
    private readonly store: PageStore,
    private readonly name: string,
    public judge: Judge,
  ) {}

  /** Rows that have problems come with the server's verdict, as after an import. */
  async append(sources: readonly (SourceRow | (SourceRow & Verdict))[]): Promise<void> {
    for (const run of inPages(sources)) {
      const rows = run.map(({ number, cells, flag }) => ({ number, cells, flag }));
      const verdicts = run.filter((row) => 'problems' in row);
      const page: Page = {
        key: `${this.name}:${this.pages.length}`,
        lastRow: rows.at(-1)?.number ?? 0,
        rows: rows.length,
        hasVerdicts: verdicts.length > 0,
        revision: 0,
      };
      await this.store.put(page.key, rows);
      if (page.hasVerdicts) await this.store.put(`${page.key}:verdicts`, verdicts);
      for (const { cells } of rows) this.widen(cells);
      this.count(page, this.judge(rows, verdicts));
      this.pages.push(page);
    }
  }

  /** Also brings the page's tally up to date. */
  async read(page: Page): Promise<JudgedRow[]> {
    const { revision } = page;
    const rows = await this.store.get<SourceRow[]>(page.key);
    const verdicts = page.hasVerdicts
      ? await this.store.get<Verdict[]>(`${page.key}:verdicts`)
      : [];
    if (page.revision !== revision) return this.read(page);
    const judged = this.judge(rows, verdicts);
    if (this.stale.delete(page)) this.count(page, judged);
    return judged;
  }

  async setVerdicts(page: Page, verdicts: readonly Verdict[]): Promise<void> {
    if (verdicts.length === 0 && !page.hasVerdicts) return;
    await this.store.put(`${page.key}:verdicts`, verdicts);
    page.hasVerdicts = verdicts.length > 0;
    this.invalidate(page);
  }

  invalidate(page: Page): void {
    page.revision++;
    this.stale.add(page);
  }

  pageOf(row: number): Page | undefined {
    return this.pages.find(({ lastRow }) => lastRow >= row);
  }

  private widen(cells: SourceRow['cells']): void {
    if (cells.length > this.width)
      this.width = Math.max(this.width, cells.findLastIndex((cell) => cell !== '') + 1);
  }

  private measure(cells: SourceRow['cells']): void {
    cells.forEach((cell, column) => {
      const text = cellText(cell);
      const longest = (this.longest[column] ??= '');
      if (text.length > longest.length && longest.length < LONGEST_SHOWN)
        this.longest[column] = text.slice(0, LONGEST_SHOWN);
    });
  }

  private count(page: Page, rows: readonly JudgedRow[]): void {
    const tally = new Map<RowFilter, number>();
    for (const row of rows) {
      this.measure(row.cells);
      for (const filter of filtersOf(row)) tally.set(filter, (tally.get(filter) ?? 0) + 1);
      for (const problem of row.problems) {
        const key = groupKeyOf(problem);
        if (!this.examples.has(key)) this.examples.set(key, problem);
      }
    }
    page.tally = tally.size > 0 ? tally : undefined;
  }
}

export function countIn(page: Page, filter: RowFilter): number {
  return filter === 'all' ? page.rows : (page.tally?.get(filter) ?? 0);
}

function* inPages<Row extends SourceRow>(rows: readonly Row[]): Generator<Row[]> {
  let start = 0;
  let size = 0;
  for (const [index, { cells }] of rows.entries()) {
    for (const cell of cells) size += cellText(cell).length + 1;
    const isFull = index + 1 - start >= PAGE.rows || size >= PAGE.characters;
    if (!isFull && index < rows.length - 1) continue;
    yield rows.slice(start, index + 1);
    start = index + 1;
    size = 0;
  }
}
