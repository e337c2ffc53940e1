import { followImport, runImport, type Connection } from '#client';
import type { ImportState } from '#protocol';
import { startServeCommand } from '../support/command.js';
import { createDatabase, type TestDatabase } from '../support/databases.js';
import { startRedis } from '../support/redis.js';
import { csvJob, NUMBERS_TABLE, numbersCsv, type JobOptions } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

/** An empty table, a Redis, and a way to start `rowgate serve` on the two. */
export async function startCluster(redisOptions?: { password: string }) {
  const [db, redis] = await Promise.all([
    createDatabase('MariaDB', [NUMBERS_TABLE]),
    startRedis(redisOptions),
  ]);
  const start = (...args: string[]) =>
    startServeCommand(['--database', db.url, ...args], { env: { REDIS_URL: redis.url } });
  return { db, redis, start };
}

export function listen(connection: Connection): ImportState[] {
  const heard: ImportState[] = [];
  connection.onProgress((state) => heard.push(state));
  return heard;
}

export function hears(heard: ImportState[], id: string, test: (state: ImportState) => unknown) {
  return waitFor('progress', () => heard.find((state) => state.id === id && test(state)));
}

/** Resolves with its id once the server has all the rows, in small batches. */
export async function park(
  connection: Connection,
  rows: number,
  kind: JobOptions = { background: true },
) {
  const job = await csvJob(connection, numbersCsv(rows), kind);
  return (await runImport(connection, job, { detach: true, batchRows: 100 })).id;
}

export async function importAsJob(connection: Connection, rows: number) {
  return followImport(connection, await park(connection, rows));
}

export async function ownerOf(db: TestDatabase, id: string) {
  return (await db.column(`SELECT owner FROM rowgate_imports WHERE id = '${id}'`))[0];
}

/** Makes each row slow to write, so that an import is still running when the test acts on it. */
export async function slowDown(db: TestDatabase) {
  await db.query('CREATE TABLE pace (seconds DOUBLE) ENGINE = MEMORY SELECT 0.001 AS seconds');
  await db.query(
    `CREATE TRIGGER slow BEFORE INSERT ON t FOR EACH ROW
     BEGIN DECLARE pause DOUBLE DEFAULT (SELECT MAX(seconds) FROM pace); DO SLEEP(pause); END`,
  );
  return { speedUp: () => db.query('UPDATE pace SET seconds = 0') };
}
