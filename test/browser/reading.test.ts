import {
  choose,
  chooseFile,
  click,
  describeBrowser,
  openPage,
  untilStatus,
} from '../support/browser.js';
import { scratchFile } from '../support/cleanup.js';
import { startServeCommand } from '../support/command.js';
import { createDatabase } from '../support/databases.js';
import { startProxy } from '../support/proxy.js';
import { csv } from '../support/rowgate.js';
import { xlsxBytes } from '../support/workbooks.js';

async function open(schema: string[], name: string, content: string | Uint8Array) {
  const db = await createDatabase('SQLite', schema);
  const proxy = await startProxy((await startServeCommand(['--database', db.url])).url);
  const page = await openPage(proxy.url);
  await chooseFile(page, scratchFile(name, content));
  return { db, page, proxy };
}

describeBrowser('reading in the dashboard', () => {
  it("imports three sheets of a workbook, and shows each one's progress", async () => {
    const numbers = (count: number) =>
      Array.from({ length: count }, (_, index) => [index + 1, `row ${index}`]);
    const { db, page, proxy } = await open(
      [
        'CREATE TABLE cities (n INT, name TEXT)',
        'CREATE TABLE people (age INT, nickname TEXT)',
        'CREATE TABLE stock (qty INT, sku TEXT)',
      ],
      'book.xlsx',
      xlsxBytes([
        { name: 'Cities', rows: [['n', 'name'], ...numbers(3)] },
        { name: 'Sheet2', rows: [['Age', 'Nickname'], ...numbers(30_000)] },
        { name: 'Secret', hidden: true, rows: [['n', 'name'], ...numbers(1)] },
        { name: 'Odds', rows: [['Qty', 'Article', 'Shelf'], ...numbers(5)] },
      ]),
    );
    await page.getByRole('tab', { name: 'Sheet2 into people' }).waitFor();
    await page.getByRole('tab', { name: 'Secret hidden, left out' }).waitFor();
    await page.getByRole('tab', { name: 'Odds' }).click();
    await choose(page, 'Import into', 'stock');
    await page.getByText('30,008 rows in 3 sheets').waitFor();
    const held = proxy.holdAfter(200_000);
    await click(page, 'Start import');
    await held;

    const sheet = (name: string) => page.getByRole('region', { name: `Sheet ${name}` });
    await sheet('Cities').getByText('100%').waitFor();
    await sheet('Sheet2')
      .getByText(/^[1-9]\d?%$/)
      .waitFor();
    await sheet('Odds').getByText('Waiting').waitFor();
    await page
      .getByRole('region', { name: 'All sheets' })
      .getByText(/^[1-9]\d?%$/)
      .waitFor();
    proxy.release();

    await untilStatus(page, 'Completed');
    const counts = ['cities', 'people', 'stock'].map((table) => `(SELECT COUNT(*) FROM ${table})`);
    expect(await db.query(`SELECT ${counts}`)).toEqual([['3', '30000', '5']]);
  });

  it('shows its guesses, follows a change at once, and asks about a doubt', async () => {
    const text = csv(
      'Payments',
      '',
      'name;due;amount',
      'Jörg;04/03/2024;1.234,50',
      'Zoë;05/06/2024;9,00',
      'Total;;1.243,50',
    );
    const { db, page } = await open(
      ['CREATE TABLE t (name TEXT, due DATE, amount DECIMAL(9,2))'],
      't.csv',
      Buffer.from(text, 'latin1'),
    );
    const grid = page.getByRole('region', { name: 'The first rows' });
    await grid.getByText('Jörg').waitFor();
    expect(await page.getByLabel('Header', { exact: true }).inputValue()).toBe('3');

    await page.getByLabel('Encoding').selectOption('windows-1251');
    await grid.getByText('Jцrg').waitFor();
    await page.getByLabel('Encoding').selectOption('windows-1252');
    await grid.getByText('Jörg').waitFor();

    await page.getByText('Row 6 will be skipped.').first().waitFor();
    await page.getByText('Say how to read due.').waitFor();
    expect(await page.getByRole('button', { name: 'Start import' }).isDisabled()).toBe(true);
    await click(page, '4 March 2024');
    await page.getByRole('group', { name: 'due' }).getByText('2024-03-04').waitFor();
    await click(page, 'Start import');

    await untilStatus(page, 'Completed');
    expect(await db.query('SELECT * FROM t')).toEqual([
      ['Jörg', '2024-03-04', '1234.5'],
      ['Zoë', '2024-06-05', '9'],
    ]);
  });

  it("makes a new table with the person's names, types and key", async () => {
    const { db, page } = await open(
      [],
      'Price List.csv',
      csv('Zip,Unit Price,Count,Junk', '00731,1.50,7,x', '10115,22.25,8,y'),
    );
    await choose(page, 'Import into', 'A new table');
    await page.getByLabel('Name for Unit Price').fill('price');
    await page.getByLabel('Name for Junk').fill('');
    await page.getByLabel('Type of Count').selectOption('Long text');
    await page.getByLabel('Key: Zip').check();
    await click(page, 'Start import');

    await untilStatus(page, 'Completed');
    expect(await db.query("SELECT name, type FROM pragma_table_info('price_list')")).toEqual([
      ['id', 'INTEGER'],
      ['zip', 'VARCHAR(20)'],
      ['price', 'DECIMAL(4, 2)'],
      ['count', 'TEXT'],
    ]);
    expect(await db.column('SELECT "unique" FROM pragma_index_list(\'price_list\')')).toEqual([
      '1',
    ]);
    expect(await db.column('SELECT zip FROM price_list')).toEqual(['00731', '10115']);
    const [saved] = await db.column('SELECT lesson FROM rowgate_memory');
    expect(JSON.parse(saved).columns).toEqual([
      { header: 'Unit Price', field: 'price' },
      { header: 'Junk', field: null },
    ]);
  });
});
