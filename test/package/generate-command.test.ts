import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { defer, scratchFile, scratchFolder } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import { createDatabase } from '../support/databases.js';
import { waitFor } from '../support/wait.js';

const SHOP = [
  'CREATE TABLE categories (id SERIAL_KEY, name TEXT UNIQUE)',
  'CREATE TABLE products (sku TEXT PRIMARY KEY, category_id INT REFERENCES categories)',
];
const [ENTER, CTRL_C] = ['\r', '\x03'];

/** util-linux's `script` gives a command a pseudo-terminal. Others take other arguments. */
const itOnTerminal = spawnSync('script', ['--version']).status === 0 ? it : it.skip;

function generateOnTerminal(cwd: string) {
  const env = { PATH: process.env.PATH, TERM: 'xterm', MAIN: resolve('dist/apps/cli/src/main.js') };
  const command = 'stty cols 120 rows 40; node "$MAIN" generate';
  const child = spawn('script', ['-qec', command, '/dev/null'], { cwd, env });
  defer(() => child.kill('SIGKILL'));
  let screen = '';
  child.stdout.on('data', (text) => (screen += text));
  const code = once(child, 'close').then(([first]) => first);
  async function answer(question: string, keys: string) {
    await waitFor(question, () => screen.includes(question));
    child.stdin.write(keys);
  }
  return { answer, code };
}

it('replaces a changed file only when told to, and never a parent', async () => {
  const { url } = await createDatabase('SQLite', SHOP);
  const folder = scratchFolder();
  const [dto, parent] = ['product.dto.ts', 'category.entity.ts'].map((name) => join(folder, name));
  for (const path of [dto, parent]) writeFileSync(path, 'mine');
  const args = ['generate', 'products', '--database', url, '--output', folder];

  expect(await rowgate(args)).toMatchObject({ code: 1, stderr: expect.stringContaining(dto) });
  expect(readdirSync(folder)).toHaveLength(2);
  expect(readFileSync(dto, 'utf8')).toBe('mine');

  expect(await rowgate([...args, '--force'])).toMatchObject({ code: 0 });
  expect(readFileSync(dto, 'utf8')).toContain('class ProductRow');
  expect(readFileSync(parent, 'utf8')).toBe('mine');
});

it('needs a table and a database where it has no terminal to ask on', async () => {
  const { url } = await createDatabase('SQLite', SHOP);
  expect(await rowgate(['generate', '--database', url])).toMatchObject({ code: 2 });
  expect(await rowgate(['generate', 'products'])).toMatchObject({ code: 2 });
  expect(await rowgate(['generate', 'nope', '--database', url])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('categories, products'),
  });
});

itOnTerminal('asks on a terminal, and stops at Ctrl-C', async () => {
  const { url } = await createDatabase('SQLite', SHOP);
  const cwd = scratchFolder();
  const cancelled = generateOnTerminal(cwd);
  await cancelled.answer('Which database?', url + ENTER);
  await cancelled.answer('Which table?', CTRL_C);
  expect(await cancelled.code).toBe(130);
  expect(readdirSync(cwd)).toEqual([]);

  writeFileSync(join(cwd, 'product.dto.ts'), 'mine');
  const { answer, code } = generateOnTerminal(cwd);
  await answer('Which database?', url + ENTER);
  await answer('Which table?', `prod${ENTER}`);
  await answer('Which folder', `.${ENTER}`);
  await answer('Replace product.dto.ts?', 'y');
  expect(await code).toBe(0);
  expect(readFileSync(join(cwd, 'product.dto.ts'), 'utf8')).toContain('class ProductRow');
});

describe('--config', () => {
  it('takes entities that rely on decorator metadata and import each other', async () => {
    const db = await createDatabase('SQLite', SHOP);
    const cwd = scratchFolder();
    const files = {
      'category.ts': `import { Column, Entity, OneToMany, PrimaryColumn } from 'typeorm';
        import { Product } from './product';
        @Entity('categories') export class Category {
          @PrimaryColumn() id!: number;
          @Column() name!: string;
          @OneToMany(() => Product, (product) => product.category) products!: Product[];
        }`,
      'product.ts': `import { Entity, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
        import { Category } from './category';
        @Entity('products') export class Product {
          @PrimaryColumn() sku!: string;
          @ManyToOne(() => Category) @JoinColumn({ name: 'category_id' }) category!: Category;
        }`,
      'config.ts': `import { Length } from 'class-validator';
        import { defineImporter } from 'rowgate';
        import { Category } from './category';
        import { Product } from './product';
        class Row { @Length(2, 2) sku!: string; }
        export const importers = [defineImporter({ name: 'items', entity: Product, dto: Row })];
        export const entities = [Category];`,
      'a.csv': 'sku\nAB\nABC\n',
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const args = ['import', 'a.csv', '--to', 'items', '--database', db.url];
    expect(await rowgate([...args, '--config', 'config.ts'], { cwd })).toMatchObject({ code: 3 });
    expect(await db.column('SELECT sku FROM products')).toEqual(['AB']);
  });

  it('names the line of a syntax error', async () => {
    const config = scratchFile('bad.ts', '// Größe\nconst a = ;');
    expect(await rowgate(['serve', '--config', config], { cwd: scratchFolder() })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('bad.ts:2: Unexpected token'),
    });
  });
});
