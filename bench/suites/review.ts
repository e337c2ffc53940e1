import { join } from 'node:path';
import { requireTools } from '../../test/support/tools.js';
import { Dashboard } from '../dashboard.js';
import { BenchDatabase } from '../database.js';
import { digestOf, writeCsv, type Shape } from '../shape.js';
import { BALANCE, customer, CUSTOMERS } from '../shapes/customers.js';
import { timed, type BenchOptions } from '../suite.js';

/** The browser reports only tasks of 50 ms and more. */
const WATCH_TASKS = `window.longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((each) => each.duration)))
    .observe({ type: 'longtask' })`;

const SCROLL_STEPS = 30;

const FAILING: Shape = {
  ...CUSTOMERS,
  rowAt: (index) => customer(index).with(BALANCE, `about ${index}`),
};

/** How responsive the page stays, and how much memory the tab takes, through review and import. */
export async function reviewSuite({ folder, rows, only }: BenchOptions): Promise<void> {
  const { chromium } = requireTools(['chromium']);
  if (!chromium) return;
  const cases = [
    { name: 'Valid rows, a quarter as many', count: Math.round(rows / 4), isValid: true },
    { name: 'Valid rows', count: rows, isValid: true },
    { name: 'Every row failing', count: rows, isValid: false },
  ];

  await BenchDatabase.use(async (database) => {
    console.log('\n| Case | Step | Seconds | Longest task | Peak of the tab |');
    console.log('| --- | --- | --- | --- | --- |');
    for (const { name, count, isValid } of cases.filter((each) => each.name.includes(only))) {
      const path = join(folder, 'customers.csv');
      writeCsv(path, isValid ? CUSTOMERS : FAILING, count);
      await database.reset();
      await Dashboard.use(chromium, ['--database', database.url], async (dashboard) => {
        await dashboard.page.evaluate(WATCH_TASKS);
        for (const [step, work] of Object.entries(stepsOf(dashboard, path))) {
          const seconds = await timed(work);
          const tasks = await dashboard.page.evaluate<number[]>('longTasks.splice(0)');
          const longest = Math.max(...tasks);
          const task = longest > 0 ? `${Math.round(longest)} ms` : 'under 50 ms';
          const tab = Math.round((await dashboard.usage()).memory.tab / 1e6);
          console.log(`| ${name} | ${step} | ${seconds.toFixed(1)} | ${task} | ${tab} MB |`);
        }
      });
      await database.assertHolds(digestOf(CUSTOMERS, isValid ? count : 0));
    }
  });
}

/** Plain selectors: searching by role would itself be a long task in the page. */
function stepsOf(dashboard: Dashboard, path: string): Record<string, () => Promise<void>> {
  const { page } = dashboard;
  const button = (name: string): string => `button:enabled:has-text("${name}")`;
  return {
    async Columns() {
      await page.setInputFiles('input[type=file]', path);
      await page.waitForSelector(button('Review the rows'));
    },
    async 'Review, first rows'() {
      await page.click(button('Review the rows'));
      await page.waitForSelector('[role=gridcell]:not(:empty)');
    },
    async 'Review, every check'() {
      await page.waitForSelector('p:has-text("Checked against the database")');
    },
    async Scrolling() {
      await page.focus('[role=grid]');
      for (const key of ['PageDown', 'Control+ArrowDown', 'PageUp']) {
        for (let step = 0; step < SCROLL_STEPS; step++)
          await page.keyboard.press(key, { delay: 30 });
      }
    },
    Import: () => dashboard.import(),
  };
}
