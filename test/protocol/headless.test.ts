import { openAsBlob } from 'node:fs';
import { Connection } from '#client';
import {
  failedRows,
  importFile,
  listImporters,
  previewFile,
  resumeImport,
  RowgateError,
  undoImport,
} from '../../libs/client/src/public.js';
import { defer, scratchFile } from '../support/cleanup.js';
import { customersCsv, serveCustomers } from '../support/customers.js';
import { startProxy } from '../support/proxy.js';
import { csv } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

async function start() {
  const rowgate = await serveCustomers();
  const server = { url: rowgate.url, token: await rowgate.shortToken() };
  const optionsFor = (text: string) => ({
    ...server,
    importer: 'customers',
    file: new File([text], 'people.csv'),
  });
  return { ...rowgate, server, optionsFor };
}

describe('rowgate/client', () => {
  it('names an option of the wrong type', async () => {
    const { optionsFor, count } = await start();
    const wrong = { headerRow: '1', sheet: 0, mapping: { Email: undefined }, onProgress: 5 };
    for (const [name, value] of Object.entries(wrong)) {
      await expect(
        importFile({ ...optionsFor(customersCsv(1)), [name]: value }),
      ).rejects.toMatchObject({ code: 'bad_request', message: expect.stringContaining(name) });
    }
    expect(await count()).toBe(0);
  });

  it('imports a file from disk with progress, lists its failed rows and undoes it', async () => {
    const { server, count } = await start();
    const file = await openAsBlob(scratchFile('a.csv', customersCsv(9000, { 7: 'Nobody' })));
    const seen: number[] = [];
    const result = await importFile({
      ...server,
      file,
      importer: 'customers',
      onProgress: ({ progress }) => seen.push(progress),
    });
    expect(result).toMatchObject({ status: 'completed', read: 9000, created: 8999, failed: 1 });
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect([seen[0], seen.at(-1)]).toEqual([0, 1]);

    const failed = [];
    for await (const row of failedRows({ ...server, id: result.id })) failed.push(row);
    expect(failed).toMatchObject([
      { number: 9, cells: ['c7@example.com', 'Nobody'], problems: [{ field: 'firstName' }] },
    ]);
    expect(await undoImport({ ...server, id: result.id })).toMatchObject({
      status: 'undone',
      leftAlone: 0,
    });
    expect(await count()).toBe(0);
  });

  it('previews what is open, refuses to guess it, and takes the answers', async () => {
    const { server, optionsFor, db, count } = await start();
    expect(await listImporters(server)).toMatchObject([
      {
        name: 'customers',
        fields: expect.arrayContaining([expect.objectContaining({ name: 'born', type: 'date' })]),
      },
    ]);
    const options = optionsFor(csv('Email,Xyz,Born', 'a@example.com,Ada,03/04/1990'));
    expect(await previewFile(options)).toMatchObject({
      rowCount: 1,
      rows: [['a@example.com', 'Ada', '03/04/1990']],
      missing: ['firstName'],
      columns: [
        { field: 'email' },
        { field: null },
        { field: 'born', doubt: { option: 'dateOrder' } },
      ],
    });
    await expect(importFile(options)).rejects.toMatchObject({ code: 'ambiguous_values' });
    await expect(importFile({ ...options, dateOrder: 'dmy' })).rejects.toMatchObject({
      code: 'bad_mapping',
    });
    expect(await count()).toBe(0);

    await importFile({
      ...options,
      dateOrder: 'dmy',
      mapping: { Xyz: 'firstName' },
      fixed: { lastName: 'Vale' },
    });
    expect(await db.query('SELECT firstName, lastName, born FROM customers')).toEqual([
      ['Ada', 'Vale', '1990-04-03'],
    ]);
  });

  it('refuses bad options with a code, and writes nothing', async () => {
    const { optionsFor, count } = await start();
    const refusals: [object, string][] = [
      [{ dryrun: true }, 'bad_request'],
      [{ file: 'people.csv' }, 'bad_request'],
      [{ url: 'localhost:3000' }, 'bad_request'],
      [{ mode: 'merge' }, 'bad_request'],
      [{ importer: 'orders' }, 'unknown_importer'],
      [{ sheet: 'Other' }, 'unreadable_file'],
      [{ mapping: { Other: 'email' } }, 'bad_mapping'],
      [
        { file: new Blob([csv('Email,Email,First name', 'a@example.com,b@example.com,A')]) },
        'bad_mapping',
      ],
      [{ token: 'wrong' }, 'unauthorized'],
      [{ token: () => Promise.reject(new Error('No session.')) }, 'unauthorized'],
    ];
    for (const [wrong, code] of refusals) {
      const error = await importFile({ ...optionsFor(customersCsv(1)), ...wrong }).catch(
        (each) => each,
      );
      expect([wrong, error instanceof RowgateError, error.code]).toEqual([wrong, true, code]);
    }
    expect(await count()).toBe(0);
  });

  it('rejects if aborted before it begins, and cancels exactly afterwards', async () => {
    const { optionsFor, count } = await start();
    const options = optionsFor(customersCsv(40_000));
    const early = new AbortController();
    const refused = importFile({ ...options, signal: early.signal });
    early.abort();
    await expect(refused).rejects.toMatchObject({ name: 'AbortError' });

    const late = new AbortController();
    const result = await importFile({
      ...options,
      signal: late.signal,
      onProgress: ({ read }) => read > 0 && late.abort(),
    });
    expect(result.status).toBe('cancelled');
    expect(await count()).toBe(result.created);
  });

  it('stops when a fixed token expires, and resumes with another', async () => {
    const { server, optionsFor, shortToken, release, count } = await start();
    const options = optionsFor(customersCsv(3000, { 1500: 'Slow' }));
    let id = '';
    const token = await shortToken(3);
    // The server ends the batch in hand before it signs anyone out.
    setTimeout(release, 3200);
    await expect(
      importFile({ ...options, token, onProgress: (status) => (id = status.id) }),
    ).rejects.toMatchObject({ code: 'token_expired' });
    expect(await resumeImport({ ...server, id, file: options.file })).toMatchObject({
      status: 'completed',
      created: 3000,
    });
    expect(await count()).toBe(3000);
  });
});

describe('a connection with a token function', () => {
  async function open(url: string, token: () => Promise<string>) {
    const connection = await Connection.open({ url, token });
    defer(() => connection.close());
    const changes: unknown[] = [];
    connection.onOnlineChange((isOnline) => changes.push(isOnline));
    connection.onRefusal(({ code }) => changes.push(code));
    return { connection, changes };
  }

  it('renews its token without losing the connection', async () => {
    const { url, shortToken } = await start();
    let asked = 0;
    const { connection, changes } = await open(url, () => (asked++, shortToken(2)));
    await waitFor('the first token to have expired', () => asked > 2);
    await connection.request('hello', {});
    expect(changes).toEqual([]);
  });

  it('connects again after being signed out, and reports a refused reconnection', async () => {
    const { url, shortToken } = await start();
    const proxy = await startProxy(url);
    const first = await shortToken(1);
    let next = await shortToken();
    // It has no fresh token until the server has hung up.
    let changes: unknown[] = [];
    const opened = await open(proxy.url, async () => (changes.length === 0 ? first : next));
    changes = opened.changes;
    await waitFor('a new connection', () => changes.includes(true));

    next = 'wrong';
    proxy.cut();
    const { connection } = opened;
    await expect(
      connection.persistently(() => connection.request('hello', {})),
    ).rejects.toMatchObject({ code: 'unauthorized' });
    expect(changes).toEqual([false, true, false, 'unauthorized']);
  });
});
