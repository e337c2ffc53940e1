import fc from 'fast-check';
import { scratchFile } from '../support/cleanup.js';
import { startCommand } from '../support/command.js';
import { connect, csvJob } from '../support/rowgate.js';
import type { Dealer } from './dealer.js';
import { BATCH_ROWS, ROWS, type Kind } from './stations.js';
import type { World } from './world.js';

const EARLIER_ROW = [-1, 'was here before'];
const CONTENTS = 'SELECT n, note FROM t ORDER BY id';

/** One file to import and take back, with what the database must hold after each. */
export async function prepareRound(world: World, dealer: Dealer, kind: Kind) {
  await world.query('TRUNCATE t');
  await world.query(`INSERT INTO t (n, note) VALUES (${EARLIER_ROW[0]}, '${EARLIER_ROW[1]}')`);

  // Few different values, so that the file has repeats of its own to keep.
  const row = fc.tuple(fc.nat(99), fc.constantFrom('plain', 'naïve', "it's", '日本'));
  const rows = dealer.draw(fc.array(row, { minLength: ROWS, maxLength: ROWS }));
  const bad = dealer.some([...rows.keys()], kind === 'atomic' ? 0 : 5);
  const good = rows.filter((_, index) => !bad.includes(index));
  const lines = rows.map(([n, note], index) => `${bad.includes(index) ? 'none' : n},${note}\n`);
  const text = `n,note\n${lines.join('')}`;

  const connection = await connect(world.serverUrl);
  const options = { background: kind === 'background', atomic: kind === 'atomic' };
  const { id, plan } = await csvJob(connection, text, options);
  connection.close();
  const { url } = world.line;
  const order = { url, path: scratchFile('rows.csv', text), id, plan, batchRows: BATCH_ROWS };

  async function importIt(): Promise<void> {
    const result = await world.runClient(() =>
      startCommand([JSON.stringify(order)], { main: 'test/faults/sender.js' }),
    );
    await world.mended();
    expect(result).toMatchObject({
      stderr: '',
      json: {
        status: 'completed',
        sheets: [{ read: ROWS, created: good.length, failed: bad.length }],
      },
    });
    expect(await world.query(CONTENTS)).toEqual([EARLIER_ROW, ...good]);
    const failures = await world.query(
      `SELECT source_row FROM rowgate_failures WHERE import_id = '${id}' ORDER BY source_row`,
    );
    expect(failures.flat()).toEqual(bad.map((index) => index + 2));
  }

  async function undoIt(): Promise<void> {
    const result = await world.runClient(() => startCommand(['undo', id, '--url', url, '--json']));
    await world.mended();
    expect(result).toMatchObject({ code: 0, json: { status: 'undone' } });
    const { total, done, leftAlone } = result.json.undo;
    expect([done, leftAlone]).toEqual([total, 0]);
    expect(await world.query(CONTENTS)).toEqual([EARLIER_ROW]);
  }

  /** Nobody may ever see a part of an all-or-nothing import. */
  async function expectAllOrNothing(): Promise<void> {
    const [[count]] = await world.query('SELECT COUNT(*) - 1 FROM t');
    expect([0, ROWS]).toContain(count);
  }
  return { importIt, undoIt, expectAllOrNothing };
}
