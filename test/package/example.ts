import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/cleanup.js';
import { attempt, run, startProgram } from './consumer.js';

export function copyExample() {
  const folder = scratchFolder();
  const filter = (path: string) => !/nest.(node_modules|dist|package-lock)/.test(path);
  cpSync('examples/nest', folder, { recursive: true, filter });
  return folder;
}

/** Compiles and starts the example, and imports as both of its tenants. */
export async function expectExampleToWork(folder: string) {
  await run(folder, ['node', 'node_modules/typescript/bin/tsc']);
  const { url, says } = await startProgram(folder, ['node', 'dist/main.js']);

  async function signIn(user: string) {
    const body = new URLSearchParams({ user, password: 'demo' });
    const { token } = await (await fetch(`${url}/sign-in`, { method: 'POST', body })).json();
    const server = ['--url', `${url}/rowgate`, '--token', token, '--json'];
    const headers = { authorization: `Bearer ${token}` };
    return {
      rowgate: (...args: string[]) =>
        attempt(folder, ['node_modules/.bin/rowgate', ...args, ...server]),
      products: async () => (await fetch(`${url}/products`, { headers })).json(),
    };
  }
  const [ada, ben] = [await signIn('ada'), await signIn('ben')];

  const first = await ada.rowgate('import', 'products.csv', '--to', 'products');
  expect(first).toMatchObject({ code: 3, stderr: expect.stringContaining('has been recalled') });
  writeFileSync(join(folder, 'ben.csv'), 'sku,name,price\nKT-100,Copper kettle,45\n');
  const upsert = ['import', 'ben.csv', '--to', 'products', '--mode', 'upsert'];
  expect(await ben.rowgate(...upsert)).toMatchObject({ code: 0 });

  expect(await ada.products()).toMatchObject([
    { shopId: 1, sku: 'KT-100', name: 'Steel kettle', price: 29.9, createdBy: 'ada' },
    { shopId: 1, sku: 'TP-200', name: 'Teapot', price: 18.5, createdBy: 'ada' },
  ]);
  expect(await ben.products()).toMatchObject([
    { shopId: 2, sku: 'KT-100', name: 'Copper kettle', price: 45, createdBy: 'ben' },
  ]);
  expect(await ben.rowgate('status', JSON.parse(first.stdout).id)).toMatchObject({ code: 1 });
  await says(/import\.completed by ada[^]*import\.completed by ben/);
  return url;
}
