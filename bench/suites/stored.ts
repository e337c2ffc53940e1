import { deepStrictEqual } from 'node:assert';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { COMMAND, runCommand, runProgram } from '../command.js';
import { BenchDatabase } from '../database.js';
import { compare, type BenchOptions, type Case } from '../suite.js';

const PHOTOS = { rows: 1000, bytes: 300_000 };
const TABLE_COUNTS = [500, 1000, 2000];
const CHILD_COUNTS = [16_000, 32_000, 64_000];

/** A database that a case fills and checks by itself. */
interface Store {
  url: string;
  reset: () => Promise<void> | void;
  /** Gives the first value of the result, if there is one. */
  run: (statement: string) => Promise<string | undefined> | string | undefined;
}

/** How the cost follows what is stored already, rather than the file. */
export async function storedSuite(options: BenchOptions): Promise<void> {
  const { folder } = options;
  const sqlite = sqliteStore(join(folder, 'stored.db'));

  await BenchDatabase.use((database) => {
    const mariaDb = {
      url: database.url,
      reset: () => database.reset(),
      run: (sql: string) => database.value(sql),
    };
    const trigger =
      'CREATE TRIGGER stamp BEFORE UPDATE ON photos FOR EACH ROW SET NEW.edits = OLD.edits + 1';
    const photo = `REPEAT(UNHEX(MD5(id)), ${PHOTOS.bytes / 16})`;
    return compare(photoCases(folder, mariaDb, photo, trigger), options);
  });

  console.log('\nSQLite');
  const trigger =
    'CREATE TRIGGER stamp AFTER UPDATE OF qty ON photos BEGIN UPDATE photos SET edits = edits + 1 WHERE id = NEW.id; END';
  await compare(photoCases(folder, sqlite, `randomblob(${PHOTOS.bytes})`, trigger), options);
  await compare(
    TABLE_COUNTS.map((count) => listingCase(sqlite, count)),
    options,
  );
  await compare(
    TABLE_COUNTS.map((count) => undoCase(folder, sqlite, { tables: count, rows: 1 })),
    options,
  );
  await compare(
    CHILD_COUNTS.map((count) => undoCase(folder, sqlite, { tables: 1, rows: count })),
    options,
  );
}

function sqliteStore(path: string): Store {
  return {
    url: `sqlite:${path}`,
    reset() {
      for (const suffix of ['', '-wal', '-shm']) rmSync(path + suffix, { force: true });
    },
    run(statement) {
      const connection = new Sqlite(path);
      try {
        if (statement.startsWith('SELECT'))
          return String(connection.prepare(statement).pluck().get());
        connection.exec(statement);
        return undefined;
      } finally {
        connection.close();
      }
    },
  };
}

function photoCases(
  folder: string,
  { url, reset, run }: Store,
  photo: string,
  trigger: string,
): Case[] {
  const ids = Array.from({ length: PHOTOS.rows }, (_, index) => index + 1);
  const oneRow = writeLines(folder, 'one.csv', ['id,qty', '0,1']);
  const everyRow = writeLines(folder, 'every.csv', ['id,qty', ...ids.map((id) => `${id},1`)]);
  const importing = (path: string, mode: string): string[] => [
    'import',
    path,
    '--to',
    'photos',
    '--mode',
    mode,
    '--database',
    url,
  ];
  const allBytes = String(PHOTOS.rows * PHOTOS.bytes);

  const checked = (name: string, expected: string, measure: Case['run']): Case => ({
    name,
    async run() {
      await reset();
      await run(
        'CREATE TABLE photos (id INT PRIMARY KEY, qty INT, edits INT DEFAULT 0, photo LONGBLOB)',
      );
      await run(`INSERT INTO photos (id, qty) VALUES ${ids.map((id) => `(${id}, 0)`).join()}`);
      await run(`UPDATE photos SET photo = ${photo}`);
      await run(trigger);
      const measurement = await measure();
      deepStrictEqual(
        await run('SELECT SUM(COALESCE(LENGTH(photo), 0) + qty) FROM photos'),
        expected,
      );
      return measurement;
    },
  });

  return [
    checked('One row replaces 1,000 of 300 kB', '1', () =>
      runCommand(importing(oneRow, 'replace')),
    ),
    checked('Its undo', allBytes, async () => {
      const { id } = await runCommand(importing(oneRow, 'replace'));
      return runCommand(['undo', id, '--database', url]);
    }),
    checked('An upsert of each, under a trigger', String(Number(allBytes) + PHOTOS.rows), () =>
      runCommand(importing(everyRow, 'upsert')),
    ),
  ];
}

/** Each of the tables refers to `parents`, by a column that has no index. */
async function createTables({ reset, run }: Store, count: number): Promise<void> {
  const children = Array.from(
    { length: count },
    (_, index) =>
      `CREATE TABLE child${index} (id INTEGER PRIMARY KEY, name TEXT UNIQUE, parent_id INT REFERENCES parents (id));`,
  );
  await reset();
  await run(
    `BEGIN; CREATE TABLE parents (id INTEGER PRIMARY KEY, n INT); ${children.join('')} COMMIT`,
  );
}

function listingCase(store: Store, tables: number): Case {
  return {
    name: `Listing ${tables} tables`,
    async run() {
      await createTables(store, tables);
      // The refusal of an unknown name lists the importers.
      return runProgram(COMMAND, ['template', 'unknown', '--database', store.url], 1);
    },
  };
}

function undoCase(
  folder: string,
  store: Store,
  { tables, rows }: { tables: number; rows: number },
): Case {
  const { url, run } = store;
  return {
    name:
      rows === 1
        ? `Undoing a row among ${tables} tables`
        : `Undoing ${rows} rows under an unindexed key`,
    async run() {
      await createTables(store, tables);
      await run(`INSERT INTO parents VALUES (1, 0);
        WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${rows})
        INSERT INTO child0 (parent_id) SELECT 1 FROM numbers`);
      const path = writeLines(folder, 'parents.csv', [
        'n',
        ...Array.from({ length: rows }, (_, index) => String(index)),
      ]);
      const { id } = await runCommand(['import', path, '--to', 'parents', '--database', url]);
      const measurement = await runCommand(['undo', id, '--database', url]);
      deepStrictEqual(await run('SELECT COUNT(*) FROM parents'), '1');
      return measurement;
    },
  };
}

function writeLines(folder: string, name: string, lines: string[]): string {
  const path = join(folder, name);
  writeFileSync(path, `${lines.join('\n')}\n`);
  return path;
}
