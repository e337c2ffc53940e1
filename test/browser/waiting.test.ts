import {
  chooseFile,
  click,
  describeBrowser,
  figure,
  openPage,
  untilStatus,
} from '../support/browser.js';
import { defer, scratchFile } from '../support/cleanup.js';
import { startCommand, startServeCommand } from '../support/command.js';
import { createDatabase, describeMariaDb } from '../support/databases.js';
import { startMariaDb } from '../support/mariadb.js';
import { startProxy } from '../support/proxy.js';
import { clientOf, connect, expectNumbers, NUMBERS_TABLE } from '../support/rowgate.js';
import { numbersCsv } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

const INSERTS =
  "SELECT 1 FROM information_schema.PROCESSLIST WHERE DB = DATABASE() AND INFO LIKE 'INSERT INTO `t`%'";

describeBrowser('the dashboard', () => {
  describeMariaDb('on MariaDB', () => {
    it('says that it waits for the database, until that is back', async () => {
      const mariaDb = await startMariaDb();
      defer(() => mariaDb.stop());
      const db = await createDatabase('MariaDB', [NUMBERS_TABLE], mariaDb.port);
      const proxy = await startProxy((await startServeCommand(['--database', db.url])).url);
      const page = await openPage(proxy.url);
      await chooseFile(page, scratchFile('numbers.csv', numbersCsv(100_000)));
      const held = proxy.holdAfter(300_000);
      await click(page, 'Start import');
      await held;
      await waitFor('rows to show', () => figure(page, 'Created'));

      await mariaDb.kill();
      proxy.release();
      const alert = page.getByRole('alert').filter({ hasText: 'Waiting for it' });
      await alert.waitFor();
      await mariaDb.restart();
      await untilStatus(page, 'Completed');
      expect(await page.getByRole('alert').filter({ hasText: 'database' }).count()).toBe(0);
    });

    it('says that it stands still while the table is locked, as the command does', async () => {
      const db = await createDatabase('MariaDB', [NUMBERS_TABLE]);
      const { url } = await startServeCommand(['--database', db.url]);
      const page = await openPage(url);
      await chooseFile(page, scratchFile('numbers.csv', numbersCsv(10)));
      await db.query('BEGIN');
      await db.query('SELECT * FROM t FOR UPDATE');
      const more = scratchFile('more.csv', 'n\n11\n');
      const command = startCommand(['import', more, '--to', 't', '--url', url]);
      await click(page, 'Start import');
      const note = page.getByText('The table may be locked');
      await Promise.all([note.waitFor(), command.says(/The table may be locked/)]);

      await db.query('COMMIT');
      await untilStatus(page, 'Completed');
      expect(await note.count()).toBe(0);
      expect((await command.done).code).toBe(0);
      await expectNumbers(db, 11);
    });

    it('shows its place in the queue', async () => {
      const db = await createDatabase('MariaDB', [NUMBERS_TABLE]);
      const { url } = await startServeCommand(['--database', db.url, '--max-imports', '1']);
      const page = await openPage(url);
      await chooseFile(page, scratchFile('numbers.csv', numbersCsv(10)));
      await db.query('BEGIN');
      await db.query('SELECT * FROM t FOR UPDATE');
      const ahead = clientOf(await connect(url)).importCsv('n\n11\n');
      await waitFor('it to be stuck', async () => (await db.query(INSERTS)).length > 0);
      await click(page, 'Start import');
      await page.getByText('The server is busy').waitFor();

      await db.query('COMMIT');
      await Promise.all([ahead, untilStatus(page, 'Completed')]);
      await expectNumbers(db, 11);
    });
  });
});
