import fc from 'fast-check';
import { scratchFile } from '../support/cleanup.js';
import { startCommand } from '../support/command.js';
import { connect, csvJob, type JobOptions } from '../support/rowgate.js';
import type { Dealer } from './dealer.js';
import { BATCH_ROWS, isAllOrNothing, REPLACED_ROWS, ROWS, type Kind } from './stations.js';
import type { World } from './world.js';

type Row = [n: number, note: string];

const OPTIONS: Record<Kind, JobOptions> = {
  live: {},
  background: { background: true },
  atomic: { atomic: true },
  replace: { mode: 'replace' },
};

/** Few different values, so that a file has repeats of its own to keep. */
function drawRows(dealer: Dealer, count: number): Row[] {
  const row = fc.tuple(fc.nat(99), fc.constantFrom('plain', 'naïve', "it's", '日本'));
  return dealer.draw(fc.array(row, { minLength: count, maxLength: count }));
}

/** Their ids have gaps, so that a row which came back under a new one would show. */
async function store(world: World, rows: Row[]): Promise<void> {
  const values = rows.map(
    ([n, note], index) => `(${2 * index + 1}, ${n}, '${note.replaceAll("'", "''")}')`,
  );
  await world.query('DELETE FROM t');
  await world.query(`INSERT INTO t (id, n, note) VALUES ${values.join()}`);
}

/** One file to import and take back, with what the database must hold after each. */
export async function prepareRound(world: World, dealer: Dealer, kind: Kind) {
  const contents = () => world.query('SELECT id, n, note FROM t ORDER BY id');
  const withoutIds = (table: unknown[][]) => table.map((row) => row.slice(1));

  const stored = drawRows(dealer, kind === 'replace' ? REPLACED_ROWS : 3);
  await store(world, stored);
  const before = await contents();

  const rows = drawRows(dealer, ROWS);
  const bad = dealer.some([...rows.keys()], isAllOrNothing(kind) ? 0 : 5);
  const good = rows.filter((_, index) => !bad.includes(index));
  const after = kind === 'replace' ? good : [...stored, ...good];
  const lines = rows.map(([n, note], index) => `${bad.includes(index) ? 'none' : n},${note}\n`);
  const text = `n,note\n${lines.join('')}`;

  const connection = await connect(world.serverUrl);
  const { id, plan } = await csvJob(connection, text, OPTIONS[kind]);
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
    expect(result.json.sheets[0].removed ?? 0).toBe(kind === 'replace' ? stored.length : 0);
    expect(withoutIds(await contents())).toEqual(after);
    const failures = await world.query(
      `SELECT source_row FROM rowgate_failures WHERE import_id = '${id}' ORDER BY source_row`,
    );
    expect(failures.flat()).toEqual(bad.map((index) => index + 2));
  }

  async function undoIt(): Promise<void> {
    const result = await world.runClient(() => startCommand(['undo', id, '--url', url, '--json']));
    await world.mended();
    if (result.code !== 0) throw new Error(`The undo gave ${result.code}:\n${result.stderr}`);
    expect(result.json.status).toBe('undone');
    const { total, done, leftAlone } = result.json.undo;
    expect([done, leftAlone]).toEqual([total, 0]);
    expect(await contents()).toEqual(before);
  }

  /** Nobody may ever see a part of an all-or-nothing import, or of the undo of a replace. */
  async function expectAllOrNothing(): Promise<void> {
    const table = await contents();
    if (table.length === before.length) expect(table).toEqual(before);
    else expect(withoutIds(table)).toEqual(after);
  }
  return { importIt, undoIt, expectAllOrNothing };
}
