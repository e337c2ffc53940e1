// Random steps through the dashboard, beside a model of what its grid must show.
import fc from 'fast-check';
import type { Page } from 'playwright-core';
import {
  chooseFile,
  click,
  describeBrowser,
  openPage,
  untilStatus,
} from '../../support/browser.js';
import { scratchFile } from '../../support/cleanup.js';
import { follow, serveDashboard } from '../../support/dashboard.js';
import { startProxy } from '../../support/proxy.js';
import { csv } from '../../support/rowgate.js';
import { waitFor } from '../../support/wait.js';

const SEEDS = process.env.TEST_SEEDS?.split(',').map(Number) ?? [1, 2, 3];
const STEPS_PER_ROUND = 9;
/** Nothing listens there. */
const CLOSED_PORT = 1;

const QUANTITIES = ['1', 'many', '3', 'many', 'few', '6', 'few', 'lots'];
const FILE = QUANTITIES.map((qty, index) => ({ sku: `S${index}`, qty, isLeftOut: false }));

type Row = (typeof FILE)[number];

const isValid = ({ qty }: Row) => /^\d+$/.test(qty);

class Visit {
  /** What the grid must show, and what it showed before each edit that can be undone. */
  rows = FILE;
  past: Row[][] = [];
  /** Whether one step back leads to a dry run. */
  isAfterDryRun = false;
  isRetry = false;

  constructor(
    readonly page: Page,
    readonly path: string,
    readonly line: { cut: () => void; restore: () => void },
  ) {}

  async open() {
    await chooseFile(this.page, this.path);
    await click(this.page, 'Review the rows');
    this.rows = FILE;
    this.past = [];
    this.isAfterDryRun = false;
  }

  async shown(): Promise<Row[]> {
    return this.page.evaluate(`[...document.querySelectorAll('[role=row]:has([role=gridcell])')]
      .sort((a, b) => a.ariaRowIndex - b.ariaRowIndex)
      .map((row) => {
        const [sku, qty] = [...row.querySelectorAll('[role=gridcell]')].map((cell) => cell.innerText);
        return { sku, qty, isLeftOut: 'leftOut' in row.dataset };
      })`);
  }

  async expectShown() {
    const expected = JSON.stringify(this.rows);
    await waitFor(
      'the grid to follow',
      async () => JSON.stringify(await this.shown()) === expected,
    ).catch(async () => expect(await this.shown()).toEqual(this.rows));
  }

  change(rows: Row[]) {
    this.past.push(this.rows);
    this.rows = rows;
  }

  /** Puts the cursor on the quantity of some row, and gives that row. */
  async select(pick: number, among = this.rows.filter(({ isLeftOut }) => !isLeftOut)) {
    const row = among[pick % among.length];
    if (!row) return undefined;
    const cell = `[role=gridcell][data-index="${this.rows.indexOf(row)}"][data-column="1"]`;
    await this.page.locator(cell).click();
    return row;
  }
}

/** `text` is new to the file, and is now and then no number. */
type Step = (visit: Visit, pick: number, text: string) => Promise<void>;

const edit: Step = async (visit, pick, qty) => {
  const row = await visit.select(pick);
  if (!row) return;
  await visit.page.keyboard.type(qty);
  await visit.page.keyboard.press('Enter');
  visit.change(visit.rows.map((each) => (each === row ? { ...row, qty } : each)));
};

const STEPS: Record<string, Step> = {
  edit,

  async replace(visit, pick, qty) {
    const row = await visit.select(pick);
    if (!row) return;
    await click(visit.page, 'Replace everywhere');
    await visit.page.getByRole('combobox', { name: 'Replace with' }).fill(qty);
    await click(visit.page, 'Replace');
    await visit.page.getByRole('dialog').waitFor({ state: 'detached' });
    visit.change(visit.rows.map((each) => (each.qty === row.qty ? { ...each, qty } : each)));
  },

  async leaveOut(visit, pick) {
    const row = await visit.select(pick, visit.rows);
    await click(visit.page, row.isLeftOut ? 'Take row back in' : 'Leave row out');
    visit.change(
      visit.rows.map((each) => (each === row ? { ...row, isLeftOut: !row.isLeftOut } : each)),
    );
  },

  async undo(visit) {
    if (visit.past.length === 0) return;
    await click(visit.page, 'Undo the edit');
    visit.rows = visit.past.pop();
  },

  async offline(visit, pick, text) {
    visit.line.cut();
    await visit.page.getByText('Connection lost').first().waitFor();
    await edit(visit, pick, text);
    await visit.expectShown();
    visit.line.restore();
    await visit.page.getByText('Connection lost').first().waitFor({ state: 'detached' });
  },

  async dryRun(visit) {
    if (visit.isRetry) return;
    await click(visit.page, 'Back to the columns');
    await click(visit.page, 'Dry run');
    await untilStatus(visit.page, 'Completed');
    await follow(visit.page, 'Change the settings');
    await click(visit.page, 'Review the rows');
    visit.isAfterDryRun = true;
  },

  async back({ page, isAfterDryRun }) {
    if (!isAfterDryRun) return;
    await page.goBack();
    await page.getByRole('button', { name: 'Import for real' }).waitFor();
    await page.goForward();
  },

  /** Work may only go after a question, to which the answer is now yes, now no. */
  async reload(visit, pick) {
    const { page } = visit;
    const hasEdits = JSON.stringify(visit.rows) !== JSON.stringify(FILE);
    if (visit.isRetry || !hasEdits) return;
    const asked = page.waitForEvent('dialog');
    const reloaded = pick % 2 === 0 ? page.waitForEvent('load') : undefined;
    await page.evaluate('setTimeout(() => location.reload())');
    const dialog = await asked;
    if (!reloaded) return dialog.dismiss();
    await dialog.accept();
    await reloaded;
    await visit.open();
  },
};

/** Each step comes once, and the first few again, in an order that the seed gives. */
function stepsOf(seed: number) {
  const names = [...Object.keys(STEPS), ...Object.keys(STEPS)].slice(0, STEPS_PER_ROUND + 2);
  const order = fc.shuffledSubarray(names, { minLength: names.length });
  const picks = fc.array(fc.nat(999), { minLength: names.length, maxLength: names.length });
  const [[shuffled, numbers]] = fc.sample(fc.noBias(fc.tuple(order, picks)), { seed, numRuns: 1 });
  return shuffled.map((name, index) => ({ name, pick: numbers[index] }));
}

async function start({ page, isRetry, isAfterDryRun }: Visit) {
  const before = page.url();
  if (isAfterDryRun) await page.goBack();
  const from = isAfterDryRun ? 'Import for real' : 'Start import';
  await click(page, isRetry ? 'Retry the rows' : from);
  await page.waitForURL((url) => url.href !== before);
  await page.getByText('Dry run', { exact: true }).waitFor({ state: 'detached' });
  await untilStatus(page, 'Completed');
}

describeBrowser('random steps in the dashboard', () => {
  it.each(SEEDS)(
    'leave the table with just what the screen last showed, for seed %d',
    async (seed) => {
      const { db, url } = await serveDashboard(['CREATE TABLE t (sku VARCHAR(9), qty INT)']);
      const proxy = await startProxy(url);
      const page = await openPage(proxy.url);
      const path = scratchFile(
        't.csv',
        csv('sku,qty', ...FILE.map(({ sku, qty }) => `${sku},${qty}`)),
      );
      const visit = new Visit(page, path, {
        cut() {
          proxy.redirect(CLOSED_PORT);
          proxy.cut();
        },
        restore: () => proxy.redirect(Number(new URL(url).port)),
      });
      await visit.open();

      const stored: string[][] = [];
      let count = 100;
      for (let round = 0; round < 3; round++) {
        await visit.expectShown();
        for (const { name, pick } of stepsOf(seed * 10 + round).slice(
          0,
          round > 0 ? 5 : undefined,
        )) {
          await STEPS[name](visit, pick, pick % 3 === 0 ? `x${count++}` : String(count++));
          await visit.expectShown();
        }

        const shown = await visit.shown();
        await start(visit);
        const goesIn = (row: Row) => isValid(row) && !row.isLeftOut;
        stored.push(...shown.filter(goesIn).map(({ sku, qty }) => [sku, qty]));
        expect(await db.query('SELECT sku, qty FROM t ORDER BY sku')).toEqual(stored.toSorted());

        // A row that a retry leaves out stays to be retried, as it was before that retry.
        const before = visit.past[0] ?? visit.rows;
        visit.rows = shown.flatMap((row, index) => {
          if (row.isLeftOut) return visit.isRetry ? before[index] : [];
          return isValid(row) ? [] : row;
        });
        if (visit.rows.length === 0) break;
        Object.assign(visit, { past: [], isRetry: true, isAfterDryRun: false });
        await follow(page, 'Fix and retry');
      }
    },
    120_000,
  );
});
