import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { scratchFile, scratchFolder } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import { createDatabase, onEachDatabase } from '../support/databases.js';
import { xlsxBytes } from '../support/workbooks.js';
import { awkwardTables } from './awkward-tables.js';

/** With the strictest settings, and without decorator metadata. */
async function compile(folder: string, files: string[]) {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/rowgate'));
  for (const name of ['typeorm', 'class-validator']) {
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  }
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const flags = `--strict --noUnusedLocals --exactOptionalPropertyTypes --verbatimModuleSyntax
    --experimentalDecorators --skipLibCheck --module nodenext --target es2022 --rootDir . --outDir out`;
  const tsc = [resolve('node_modules/typescript/bin/tsc'), ...flags.split(/\s+/), ...files];
  const result = await promisify(execFile)(process.execPath, tsc, { cwd: folder }).catch((e) => e);
  expect(result.stdout).toBe('');
}

onEachDatabase((engine) => {
  it("writes code that compiles, and imports what the tables' own importers do", async () => {
    const { schema, tables } = awkwardTables(engine);
    const [own, compiled, asWritten] = [
      await createDatabase(engine, schema),
      await createDatabase(engine, schema),
      await createDatabase(engine, schema),
    ];
    const cwd = scratchFolder();
    for (const { name } of tables) {
      const args = ['generate', name, '--database', own.url, '--output', '.'];
      expect(await rowgate(args, { cwd })).toMatchObject({ code: 0 });
    }
    const modules = readdirSync(cwd).filter((file) => file.endsWith('.importer.ts'));
    const config = [
      ...modules.map((file, i) => `import * as m${i} from './${file.replace(/ts$/, 'js')}';`),
      `export const importers = [${modules.map((_, i) => `...m${i}.importers`)}];`,
    ];
    writeFileSync(join(cwd, 'config.ts'), config.join('\n'));

    const sheets = tables.map(({ rows }, i) => ({ name: `s${i}`, rows }));
    const workbook = scratchFile('all.xlsx', xlsxBytes(sheets));
    const settings = { sheets: tables.map(({ name }, i) => ({ name: `s${i}`, importer: name })) };
    async function importInto(db: typeof own, ...more: string[]) {
      const choices = ['--settings', scratchFile('settings.json', JSON.stringify(settings))];
      const args = ['import', workbook, '--database', db.url, '--json', ...choices, ...more];
      const { json, stderr } = await rowgate(args, { cwd });
      if (!json) throw new Error(stderr);
      const rows = [];
      for (const { select } of tables) rows.push(await db.query(select));
      return { sheets: json.sheets, rows };
    }

    const byTable = await importInto(own);
    // On SQLite an entity's date and time is spelt as TypeORM spells it.
    const asEntity = (value) =>
      engine === 'SQLite' && /^[\d-]{10} [\d:]{8}$/.test(value) ? `${value}.000` : value;
    const expected = {
      ...byTable,
      rows: byTable.rows.map((rows) => rows.map((row) => row.map(asEntity))),
    };
    expect(expected.rows.map((rows) => rows.length)).toEqual(tables.map(({ stored }) => stored));
    expect(expected.rows[0][0]).toContain('9223372036854775807');
    // The folder has no tsconfig.json, package.json or node_modules yet.
    expect(await importInto(asWritten, '--config', 'config.ts')).toEqual(expected);
    await compile(cwd, ['config.ts']);
    expect(await importInto(compiled, '--config', 'out/config.js')).toEqual(expected);

    expect(readFileSync(join(cwd, 'product.importer.ts'), 'utf8')).toContain(
      "category: { column: 'categoryId', relation: { entity: Category, by: 'name' } },",
    );
  }, 180_000);
});
