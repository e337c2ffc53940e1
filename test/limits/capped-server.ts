import { runImport } from '#client';
import type { RunKind } from '#protocol';
import { startServeCommand } from '../support/command.js';
import { createDatabase, type Engine } from '../support/databases.js';
import { signedInLine } from '../support/raw-line.js';
import { connect, csvJob, expectNumbers, NUMBERS_TABLE } from '../support/rowgate.js';

const HEAP_MB = 192;
const ENGINE: Engine = process.env.TEST_MARIADB_PORT ? 'MariaDB' : 'SQLite';

/** A server process with little heap, and an honest import that runs on it until `expectUnharmed`. */
export async function startCappedServer(args: string[] = []) {
  const db = await createDatabase(ENGINE, [NUMBERS_TABLE, NUMBERS_TABLE.replace(' t ', ' other ')]);
  const env = { NODE_OPTIONS: `--max-old-space-size=${HEAP_MB}` };
  const { url, child, output } = await startServeCommand(['--database', db.url, ...args], { env });
  const connection = await connect(url);
  let disconnections = 0;
  connection.onOnlineChange(() => disconnections++);

  let sent = 0;
  let isOver = false;
  async function* readSheet() {
    while (!isOver) {
      const rows = Array.from({ length: 20 }, () => ({ number: ++sent + 1, cells: [`${sent}`] }));
      yield { rows, progress: 0 };
      // Paced, to leave the machine to the rest of the test.
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
  const honest = runImport(
    connection,
    { ...(await csvJob(connection, 'n\n')), readSheet },
    { batchRows: 20 },
  );
  honest.catch(() => undefined);

  async function expectUnharmed() {
    isOver = true;
    expect([child.exitCode, child.signalCode]).toEqual([null, null]);
    expect(await honest).toMatchObject({ status: 'completed' });
    await expectNumbers(db, sent);
    expect(disconnections).toBe(0);
    expect(output.stdout + output.stderr).not.toMatch(/"level":"error"/);
  }

  const startFor = async (kind: RunKind = {}) => {
    const { id, file, plan } = await csvJob(connection, 'n,note\n', { to: 'other', ...kind });
    return { id, file, plan };
  };

  /** A raw connection that has started an import into the other table. */
  async function rawSender() {
    const [line, start] = [await signedInLine(url), await startFor()];
    expect(await line.request('start', start)).toBe('ok');
    const batch = (after: number, rows: string | Buffer) =>
      line.request('batch', {
        id: start.id,
        sheet: 0,
        after,
        progress: 0,
        rows: Buffer.from(rows),
      });
    return { ...line, id: start.id, batch };
  }
  return { db, url, connection, startFor, rawSender, expectUnharmed };
}
