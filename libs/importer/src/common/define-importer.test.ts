import { resolve } from 'node:path';
import ts from 'typescript';

const PRELUDE = `import { defineImporter } from './define-importer.js';
  class Product { sku!: string; shopId!: number; createdById!: number }
  class ProductRow { sku!: string }
  interface ShopUser { id: number; shopId: number }`;

const RIGHT = [
  'onCreate: (row, user) => ({ createdById: user.id }), scope: (user) => ({ shopId: user.shopId })',
  'scope: (user: ShopUser) => (user.shopId > 0 ? { shopId: user.shopId } : {})',
];
const WRONG = [
  'scope: (user) => ({ shopID: user.shopId })',
  'scope: (user) => ({ shopId: user.shopId, skew: 1 })',
  'scope: (user: ShopUser) => ({ shopId: user.shopID })',
  'scope: async (user) => ({ shopId: user.shopId })',
  'onCreate: (row, user) => ({ createdById: user.id, skew: 1 })',
  'onCreate: (row) => ({ createdById: row.skew })',
];

it('makes a misspelt property in scope or onCreate a compile error', () => {
  const cases = [...RIGHT, ...WRONG];
  const calls = cases.map(
    (each) => `defineImporter({ name: 'p', entity: Product, dto: ProductRow, ${each} });`,
  );
  const text = [PRELUDE.replaceAll('\n', ''), ...calls].join('\n');
  const path = resolve('libs/importer/src/common/example.ts');
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
    rootDir: '.',
    outDir: 'dist',
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === path ? text : ts.sys.readFile(name));
  const compiled = ts.createProgram([path], options, host);

  const source = compiled.getSourceFile(path);
  const refused = compiled
    .getSemanticDiagnostics(source)
    .map(({ start }) => cases[source.getLineAndCharacterOfPosition(start).line - 1]);
  expect([...new Set(refused)]).toEqual(WRONG);
});
