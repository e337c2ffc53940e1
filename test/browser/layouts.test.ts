import {
  chooseFile,
  click,
  describeBrowser,
  expectAccessible,
  openPage,
  untilStatus,
} from '../support/browser.js';
import { scratchFile } from '../support/cleanup.js';
import { follow, serveDashboard } from '../support/dashboard.js';
import { csv } from '../support/rowgate.js';
import { xlsxBytes } from '../support/workbooks.js';

const TABLES = ['north', 'south'].map(
  (name) => `CREATE TABLE ${name} (id SERIAL_KEY, item TEXT, qty INT)`,
);

async function open(name: string, content: string | Uint8Array) {
  const { db, url } = await serveDashboard(TABLES);
  const page = await openPage(url);
  await chooseFile(page, scratchFile(name, content));
  const items = async (table: string) =>
    (await db.column(`SELECT item FROM ${table} ORDER BY id`)).map(String).join();
  return { page, items };
}

describeBrowser('rows that may not be data', () => {
  it('show on a tab that was never opened, in the start bar and in the review, and can be kept', async () => {
    const stock = [
      ['item', 'qty'],
      ['Saw', 4],
      ['Axe', 11],
    ];
    const south = [...stock, ['Subtotal', 15], ['Total', 7], ['Summe', 8], [], ['Draft']];
    const { page, items } = await open(
      'book.xlsx',
      xlsxBytes([
        { name: 'North', rows: stock },
        { name: 'South', rows: south },
      ]),
    );
    await page.getByRole('tab', { name: 'South into south 3 doubtful 1 skipped' }).waitFor();
    const bar = page.getByRole('list', { name: 'Rows that will be skipped or are doubtful' });
    await bar.getByText('South: Row 4 will be skipped. It is the total').waitFor();
    await expectAccessible(page);
    await bar.getByRole('listitem').filter({ hasText: 'Row 8' }).getByRole('button').dblclick();
    await page.getByRole('tab', { name: '2 doubtful' }).waitFor();

    await click(page, 'Review the rows');
    await page.getByText(/2 of 8 rows have a problem.* 1 row is no data/).waitFor();
    await page.getByRole('tab', { name: 'South' }).click();
    await page.getByRole('gridcell', { name: 'Subtotal' }).click();
    await page.getByText('This row is no data, and will be skipped. It is the total').waitFor();
    await page.getByRole('gridcell', { name: 'Total', exact: true }).click();
    await page.getByText('If it is right as it stands, keep it.').first().waitFor();
    expect(await page.getByText('--keep').count()).toBe(0);
    // On a small laptop, the bar that starts the import must not cover the cell's buttons.
    await page.setViewportSize({ width: 1280, height: 800 });
    await page.evaluate('scrollTo(0, 0)');
    const button = await page.getByRole('button', { name: 'Keep row' }).boundingBox();
    const atButton = `document.elementFromPoint(${button.x + 9}, ${button.y + button.height - 2})`;
    expect(await page.evaluate(`${atButton}.innerText`)).toBe('Keep row');
    await click(page, 'Keep row');
    await page.getByText('1 of 8 rows has a problem').waitFor();
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    await page.getByText('Row 4 was skipped.').waitFor();
    expect(await items('south')).toBe('Saw,Axe,Total,Draft');

    // In a retry it is as doubtful as before.
    await follow(page, 'Fix and retry');
    await page.getByText('1 of 1 row has a problem').waitFor();
    await page.getByRole('gridcell', { name: 'Summe' }).click();
    await click(page, 'Keep row');
    await page.getByText('1 row, and no problems.').waitFor();
    await click(page, 'Retry the rows');
    await untilStatus(page, 'Completed');
    expect(await items('south')).toBe('Saw,Axe,Total,Draft,Summe');
  });

  it('are not among the sample values, which follow the edits', async () => {
    const { page } = await open('north.csv', csv('item,qty', 'Saw,4', 'Axe,11', 'Total,15'));
    const item = page.getByRole('group', { name: 'item', exact: true });
    await item.getByText('Saw · Axe', { exact: true }).waitFor();
    await click(page, 'Review the rows');
    await page.getByRole('gridcell', { name: 'Saw' }).click();
    await page.keyboard.type('File\n');
    await page.getByText('Edited 1').waitFor();
    await page.getByText('Back to the columns').click();
    await item.getByText('File · Axe', { exact: true }).waitFor();
  });

  it('shows the quote, the escape and the null markers, and follows a change', async () => {
    const { page, items } = await open(
      'north.csv',
      csv('item,qty', '"a \\"b\\"",1', '\\N,2', '?,3'),
    );
    const grid = page.getByRole('region', { name: 'The first rows' });
    await grid.getByText('a "b"').waitFor();
    expect(await page.getByLabel('Escape').inputValue()).toBe('backslash');
    await page.getByLabel('Quote').selectOption('none');
    await page.getByLabel('Escape').selectOption('double');
    await grid.getByText('"a \\"b\\""').waitFor();

    await page.locator('.mantine-Pill-label', { hasText: '\\N' }).waitFor();
    await page.getByRole('combobox', { name: 'Null markers' }).fill('?');
    await page.keyboard.press('Enter');
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect(await items('north')).toBe('"a \\"b\\"",null,null');
  });
});
