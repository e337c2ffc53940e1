import { Connection, createImportId, followImport, runImport, type RunOptions } from '#client';
import type { ImporterDefinition } from '#importer';
import { matchColumns } from '#matching';
import type { FailedRow, RunKind, WriteOptions } from '#protocol';
import { startServer, type ServerSettings } from '#server';
import { fileFromBlob, fingerprintOf, openWorkbook } from '#sheets';
import { defer } from './cleanup.js';
import { createDatabase, type Engine, type TestDatabase } from './databases.js';

export interface Setup extends Partial<ServerSettings> {
  importers?: ImporterDefinition[];
  entities?: ImporterDefinition['entity'][];
  /** A token that the database holds. By default the client signs in with `token`. */
  signInWith?: string;
}

export interface JobOptions extends WriteOptions, RunKind {
  to?: string;
}

export async function connect(url: string, token?: string): Promise<Connection> {
  const connection = await Connection.open({ url, token });
  defer(() => connection.close());
  return connection;
}

/** One call gives a test a new database, a server on it and a connected client. */
export async function startRowgate(engine: Engine, schema: string[], setup: Setup = {}) {
  return serve(await createDatabase(engine, schema), setup);
}

export async function serve(
  db: TestDatabase,
  { importers = [], entities = [], signInWith, ...settings }: Setup = {},
) {
  const server = await startServer(
    { database: db.url, host: '127.0.0.1', port: 0, logLevel: 'none', ...settings },
    { importers, entities },
  );
  let closed: Promise<void> | undefined;
  const close = () => (closed ??= server.close());
  defer(close);
  const connection = await connect(server.url, signInWith ?? settings.token);
  return { db, url: server.url, close, ...clientOf(connection) };
}

export function clientOf(connection: Connection) {
  async function importCsv(text: string, options: RunOptions & JobOptions = {}) {
    const state = await runImport(connection, await csvJob(connection, text, options), options);
    const failures = await allFailures(connection, state.id);
    const problems = failures.flatMap((row) =>
      row.problems.map(({ code, field }) => [row.number, field, code]),
    );
    const messages = failures.flatMap((row) => row.problems.map(({ message }) => message));
    return { state, sheet: state.sheets[0], failures, problems, messages };
  }
  async function undo(id: string) {
    await connection.request('undo', { id });
    const state = await followImport(connection, id);
    const { rows } = await connection.request('leftAlone', { id, offset: 0, limit: 500 });
    return { state, leftAlone: rows.map(({ key, code }) => [key, code]).sort() };
  }
  return { connection, importCsv, undo };
}

export async function csvJob(
  connection: Connection,
  text: string,
  {
    to = 't',
    mode,
    key,
    blank,
    allowEmpty,
    withoutUndo,
    dryRun,
    background,
    atomic,
  }: JobOptions = {},
) {
  const source = fileFromBlob(new Blob([text]), 'test.csv');
  const workbook = await openWorkbook(source, { delimiter: ',' });
  const table = await workbook.sheets[0].open({ headerRow: 1 });
  const [{ fields }] = await connection.request('importers', { name: to });
  const columns = matchColumns(table.header, fields).map((column) => ({
    ...column,
    conventions: { decimal: '.' },
  }));
  return {
    id: createImportId(),
    file: { name: source.name, size: source.size, fingerprint: await fingerprintOf(source) },
    plan: {
      sheets: [
        {
          name: source.name,
          importer: to,
          columns,
          reading: table.reading,
          mode,
          key,
          blank,
          allowEmpty,
          withoutUndo,
        },
      ],
      dryRun,
      background,
      atomic,
    },
    readSheet: () => table.chunks(),
  };
}

export async function allFailures(
  connection: Connection,
  id: string,
  sheet = 0,
): Promise<FailedRow[]> {
  const failures: FailedRow[] = [];
  for (;;) {
    const after = failures.at(-1)?.number ?? 0;
    const { rows } = await connection.request('failures', { id, sheet, after, limit: 500 });
    if (rows.length === 0) return failures;
    failures.push(...rows);
  }
}

export function csv(...lines: string[]): string {
  return `${lines.join('\n')}\n`;
}

/** A table with no unique key on its data, so that a row written twice would show. */
export const NUMBERS_TABLE = 'CREATE TABLE t (id SERIAL_KEY, n INT NOT NULL, note VARCHAR(40))';

export function numbersCsv(count: number): string {
  return `n,note\n${Array.from({ length: count }, (_, index) => `${index + 1},row ${index + 1}\n`).join('')}`;
}

/** Asserts that the table holds the numbers from 1 to `count`, each once. */
export async function expectNumbers(db: TestDatabase, count: number): Promise<void> {
  const summary = await db.query('SELECT COUNT(*), COUNT(DISTINCT n), MIN(n), MAX(n) FROM t');
  expect(summary).toEqual([[count, count, 1, count].map(String)]);
}
