import type { Page } from 'playwright-core';
import {
  chooseFile,
  click,
  describeBrowser,
  expectAccessible,
  openPage,
  untilStatus,
} from '../../support/browser.js';
import { scratchFile } from '../../support/cleanup.js';
import { startServeCommand } from '../../support/command.js';
import { createDatabase, describeMariaDb, type Engine } from '../../support/databases.js';
import { csv } from '../../support/rowgate.js';
import { waitFor } from '../../support/wait.js';

const STOCK = 'CREATE TABLE t (id SERIAL_KEY, sku VARCHAR(20) NOT NULL UNIQUE, qty INT, note TEXT)';

async function review(schema: string, lines: string[], engine: Engine = 'SQLite') {
  const db = await createDatabase(engine, [schema]);
  const { url } = await startServeCommand(['--database', db.url]);
  const page = await openPage(url);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await chooseFile(page, scratchFile('t.csv', csv(...lines)));
  await click(page, 'Review the rows');
  await says(page, 'Checked against the database');
  return { db, page };
}

const cell = (page: Page, name: string) => page.getByRole('gridcell', { name, exact: true });
const says = (page: Page, text: string) => page.getByText(text).first().waitFor();
const clipboard = (page: Page) => page.evaluate<string>('navigator.clipboard.readText()');

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

async function paste(page: Page, text: string) {
  await page.evaluate(`navigator.clipboard.writeText(${JSON.stringify(text)})`);
  await press(page, 'Control+v');
}

async function startImport(page: Page) {
  await click(page, 'Start import');
  await untilStatus(page, 'Completed');
}

describeBrowser('the review grid', () => {
  it('replaces only the cells that have the problem, and undoes after a click on a filter', async () => {
    const header = 'note for the people who pack the parcels in the warehouse';
    const long = 'WRAP EACH ONE IN PAPER, AND MARK THE BOX AS FRAGILE';
    const schema = STOCK.replace('note', `"${header}"`);
    const lines = [`sku,qty,${header}`, 'A,1,', `A,2,"${long}"`, 'B,3,'];
    const { db, page } = await review(schema, lines);
    const cutTexts = `[...document.querySelectorAll('[role=gridcell], [role=columnheader] > *')]
      .filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.innerText)`;
    await cell(page, long).waitFor();
    expect(await page.evaluate(cutTexts)).toEqual([]);

    await page.getByRole('region', { name: 'Problems' }).getByRole('button').click();
    await click(page, 'Replace A');
    await page.getByRole('combobox', { name: 'Replace with' }).fill('C');
    await page.getByLabel('All 2 cells in this column').check();
    await says(page, '2 cells will change.');
    await expectAccessible(page);
    await click(page, 'Go back');
    await click(page, 'Replace A');
    await page.getByRole('combobox', { name: 'Replace with' }).fill('C');
    expect(await page.getByLabel('Only the 1 cell with this problem').isChecked()).toBe(true);
    await click(page, 'Replace');
    await says(page, 'and no problems.');

    await page.getByText('Edited 1').click();
    await press(page, 'Control+z');
    await says(page, 'No row has been edited');
    await press(page, 'Control+y');
    await cell(page, 'C').waitFor();
    await startImport(page);
    expect(await db.column('SELECT sku FROM t ORDER BY qty')).toEqual(['A', 'C', 'B']);
  });

  it('puts each value in the next row under a filter, fetched or not', async () => {
    const [ROWS, EVERY, TYPED, PASTED] = [15_000, 50, 70, 150];
    const lines = Array.from({ length: ROWS }, (_, n) => `S${n},${n % EVERY === 0 ? 'x' : 0},`);
    const { db, page } = await review(STOCK, ['sku,qty,note', ...lines]);
    const values = Array.from({ length: ROWS / EVERY }, (_, n) => String(n + 1));
    await page.getByText('With problems 300').click();
    await cell(page, 'S50').waitFor();
    await page.getByRole('grid').focus();

    const type = (from: number, to: number) =>
      page.keyboard.type(values.slice(from, to).join('\n') + '\n');
    await type(0, 20);
    // While the worker stands still, the typing runs past the last fetched row.
    const [worker] = page.workers();
    await worker.evaluate(`{
      const held = [];
      const post = MessagePort.prototype.postMessage;
      MessagePort.prototype.postMessage = function (...message) { held.push([this, message]); };
      self.release = () => {
        MessagePort.prototype.postMessage = post;
        for (const [port, message] of held) port.postMessage(...message);
      };
    }`);
    await type(20, 20 + TYPED);
    await worker.evaluate('self.release()');
    await says(page, 'With problems 210');

    const filled = 20 + TYPED + PASTED;
    await paste(page, values.slice(20 + TYPED, filled).join('\r\n'));
    await says(page, 'With problems 60');
    await cell(page, `S${filled * EVERY}`).waitFor();
    await press(page, 'Control+Shift+ArrowDown', '9', 'Control+Enter');
    await says(page, '60 cells were changed.');

    await page.getByText('All 15,000').click();
    await page.getByRole('columnheader', { name: /^sku/ }).click();
    await press(page, 'Control+c');
    await says(page, '15,000 cells were copied.');
    expect((await clipboard(page)).split(/\r?\n/)).toEqual(lines.map((_, n) => `S${n}`));

    // As on plain HTTP, where only the copy event can write.
    await page.evaluate('void (window.ClipboardItem = undefined)');
    await press(page, 'Control+a', 'Control+c');
    await says(page, 'so copy them again');
    await press(page, 'Control+c');
    await says(page, '45,000 cells were copied.');
    expect(await clipboard(page)).toMatch(/^S0\t1\t\r?\n[^]*\nS14999\t0\t$/);
    await press(page, 'Delete');
    await says(page, 'A sheet can take 20,000 edits');

    await startImport(page);
    const stored = await db.query('SELECT sku, qty FROM t WHERE qty <> 0 ORDER BY id');
    expect(stored).toEqual(values.map((value, n) => [`S${n * EVERY}`, n < filled ? value : '9']));
  }, 120_000);

  it('keeps a value that is pasted into a column that is read in another way', async () => {
    const schema = 'CREATE TABLE t (id SERIAL_KEY, us DECIMAL(9,3), de DECIMAL(9,3), day DATE)';
    const lines = ['us;de;day', '1.125;2,5;25/12/2024', '3.5;4,25;03/04/2024'];
    const { db, page } = await review(schema, lines);
    await cell(page, '4,25').click();
    for (const text of ['1.125', '1,125']) {
      await paste(page, text);
      await says(page, `Nothing was pasted: de would read ${text} differently`);
    }
    await cell(page, '25/12/2024').click();
    await paste(page, '05/06/2024');
    await says(page, 'Nothing was pasted: day would read 05/06/2024 differently');

    await cell(page, '03/04/2024').click();
    await press(page, 'Control+c');
    expect(await clipboard(page)).toBe('2024-04-03');
    await cell(page, '1.125').click();
    await press(page, 'Control+c', 'ArrowRight', 'Control+v');
    // It is no number among decimal commas, which is better than a thousand times as much.
    await says(page, '1 of 2 rows has a problem');
    await paste(page, '1,1250');
    await says(page, 'and no problems.');
    await startImport(page);
    expect(await db.query('SELECT us, de, day FROM t ORDER BY id')).toEqual([
      ['1.125', '1.125', '2024-12-25'],
      ['3.5', '4.25', '2024-04-03'],
    ]);
  });

  it('says why typing changes nothing in a row that is left out', async () => {
    const { page } = await review(STOCK, ['sku,qty,note', 'A,1,a', 'B,2,b']);
    await cell(page, 'A').click();
    await click(page, 'Leave row out');
    await page.getByRole('grid').press('x');
    await says(page, "This row is not imported, so its cells can't be edited.");
  });

  it('copies, pastes, fills and replaces blocks of cells, each as one step', async () => {
    const lines = ['sku,qty,note', '007,1,=1+1', 'B,2,"two\nlines"', 'C,3,c', 'D,4,d', 'E,5,e'];
    const { db, page } = await review(STOCK, lines);
    await cell(page, '007').hover();
    await page.mouse.down();
    await cell(page, 'two lines').hover();
    await page.mouse.up();
    await says(page, '2 rows and 3 columns selected');
    expect(await page.getByRole('gridcell', { selected: true }).count()).toBe(6);
    await expectAccessible(page);
    await press(page, 'Control+c');
    const copied = await clipboard(page);
    expect(copied.replaceAll('\r', '')).toBe(`'007\t1\t'=1+1\nB\t2\t"two\nlines"`);

    await cell(page, 'E').click();
    await press(page, 'Control+v');
    await says(page, 'you copied 2 rows, and there is room for 1');
    await press(page, 'ArrowUp', 'ArrowRight', 'Control+v');
    await says(page, 'you copied 3 columns, and there is room for 2');
    await press(page, 'ArrowLeft', 'Control+v');
    await waitFor('the pasted cells', async () => (await cell(page, '=1+1').count()) === 2);
    await press(page, 'Control+z');
    await says(page, 'Edited 0');

    await click(page, 'Leave row out');
    await cell(page, '3').click();
    await paste(page, '30\t"Big" box\r\n40\tlost\r\n50\t"a\tbox"\r\n');
    await says(page, '4 cells were changed. 2 cells are not imported');
    await cell(page, '1').click();
    await cell(page, '30').click({ modifiers: ['Shift'] });
    await click(page, 'Fill down');
    await says(page, '2 cells were changed.');
    await cell(page, 'two lines').click();
    await press(page, 'Control+x');
    await says(page, '1 cell was changed.');
    await press(page, 'Control+d');
    await waitFor('the filled cell', async () => (await cell(page, '=1+1').count()) === 2);

    await press(page, 'Control+h');
    await page.getByRole('textbox', { name: 'Find' }).fill('b');
    await page.getByRole('textbox', { name: 'Replace with' }).fill('f');
    await says(page, '3 cells match.');
    await page.getByLabel('Match case').check();
    await says(page, '2 cells match.');
    await expectAccessible(page);
    await click(page, 'Replace all');
    await cell(page, '"Big" fox').waitFor();
    await press(page, 'Control+z');
    await cell(page, 'a box').waitFor();
    await cell(page, '"Big" box').waitFor();
    await press(page, 'Control+y');

    await startImport(page);
    expect(await db.query('SELECT sku, qty, note FROM t ORDER BY id')).toEqual([
      ['007', '1', '=1+1'],
      ['B', '1', '=1+1'],
      ['C', '1', '"Big" fox'],
      ['E', '50', 'a\tfox'],
    ]);
  });

  describeMariaDb('on MariaDB', () => {
    it('offers every item of a list for a SET column, or none', async () => {
      const schema = "CREATE TABLE t (id SERIAL_KEY, sku TEXT, tags SET('a', 'b', 'c'))";
      const lines = ['sku,tags', 'A,a;c', 'B,a;z', 'C,b', 'D,a', 'E,c'];
      const { db, page } = await review(schema, lines, 'MariaDB');
      await cell(page, 'a;z').click();
      await says(page, 'Row 3 · tags');
      expect(await page.getByRole('button', { name: /^Use a/ }).count()).toBe(0);
      await cell(page, 'a;c').click();
      await click(page, 'Use a,c');
      await startImport(page);
      expect(await db.column('SELECT tags FROM t ORDER BY sku')).toEqual(['a,c', 'b', 'a', 'c']);
    });
  });
});
