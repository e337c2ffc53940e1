import fc from 'fast-check';
import { BLANK_RULES, MODES } from '#protocol';
import { onEachDatabase } from '../support/databases.js';
import { csv } from '../support/rowgate.js';
import { startTenants } from '../support/tenants.js';
import {
  applyOneByOne,
  fewRows,
  rowLists,
  shapes,
  tableFor,
  type Column,
  type Row,
} from './model.js';

const ALL_COLUMNS: Column[] = ['a', 'b', 'u', 'n', 'boss'];
const RUNS = Number(process.env.TEST_RUNS ?? (process.env.TEST_DEPTH === 'quick' ? 30 : 80));

const cases = fc.record({
  shape: shapes,
  stored: rowLists,
  file: rowLists,
  foreign: fewRows,
  optional: fc.subarray<Column>(['u', 'n', 'boss'], { minLength: 1 }),
  mode: fc.constantFrom(...MODES, 'upsert', 'upsert'),
  blank: fc.constantFrom(...BLANK_RULES),
  pace: fc.constantFrom('live', 'live', 'background', 'atomic'),
  /** Without the rows that would fail, so that all-or-nothing imports also succeed. */
  isCleaned: fc.boolean(),
  batchRows: fc.constantFrom(1, 3, 7, 100, 100),
});

onEachDatabase((engine) => {
  it('gives what one row at a time would, foresees it in a dry run, and undoes it exactly', async () => {
    const { db, signIn } = await startTenants(engine, [], { tables: 'all' });
    const everyone = await signIn({ id: 1 });
    const tenant = await signIn({ id: 2, grant: { importers: ['t'], scope: { shop: 'acme' } } });
    const sorted = (rows: unknown[][]) => rows.map((row) => JSON.stringify(row)).sort();
    const literal = (value: string | null) => (value === null ? 'NULL' : `'${value}'`);
    const seen = new Set<string>();

    await fc.assert(
      fc.asyncProperty(
        cases,
        async ({ shape, optional, mode, blank, pace, isCleaned, batchRows, ...given }) => {
          // SQLite ignores the collation when a row refers to itself, so there the names keep one case.
          const folds = engine === 'SQLite' && shape.hasBoss;
          const fold = (row: Row) =>
            folds
              ? { ...row, a: row.a?.toLowerCase() ?? null, boss: row.boss?.toLowerCase() ?? null }
              : row;
          const [stored, allRows] = [given.stored.map(fold), given.file.map(fold)];
          const serial =
            engine === 'SQLite' ? 'INTEGER PRIMARY KEY' : 'INT AUTO_INCREMENT PRIMARY KEY';
          await db.query('DROP TABLE IF EXISTS t');
          await db.query(
            tableFor(shape, engine === 'SQLite' ? 'COLLATE NOCASE' : '').replace(
              'SERIAL_KEY',
              serial,
            ),
          );
          const isScoped = shape.tenancy !== 'none';
          const { importCsv, undo } = isScoped ? tenant : everyone;
          async function store(rows: Row[], shop: string, foreign?: Row[]) {
            const valid = applyOneByOne(
              shape,
              [],
              rows,
              ALL_COLUMNS,
              'create',
              'keep',
              false,
              foreign,
            );
            for (const row of valid.rows) {
              const values = ALL_COLUMNS.map((name) => literal(row[name]));
              await db.query(
                isScoped
                  ? `INSERT INTO t (shop, ${ALL_COLUMNS}) VALUES ('${shop}', ${values})`
                  : `INSERT INTO t (${ALL_COLUMNS}) VALUES (${values})`,
              );
            }
            return valid.rows;
          }
          // Where the indexes allow it, the other tenant's name differs only in case.
          const otherShop = shape.tenancy === 'sharedKeys' ? 'ACME' : 'other';
          const foreign = isScoped ? await store(given.foreign.map(fold), otherShop) : [];
          const foreignRows = sorted(await db.query('SELECT * FROM t'));
          const before = await store(stored, 'acme', foreign);
          const isOurs = isScoped ? `HEX(shop) = HEX('acme')` : 'TRUE';
          const untouched = sorted(await db.query('SELECT * FROM t'));

          const needsN = shape.isNRequired && mode !== 'upsert' && mode !== 'update';
          const columns = [
            ...new Set<Column>(['a', 'b', ...optional, ...(needsN ? (['n'] as const) : [])]),
          ];
          const predict = (file: Row[]) =>
            applyOneByOne(shape, before, file, columns, mode, blank, pace === 'atomic', foreign);
          const { failedRows } = predict(allRows);
          const file = allRows.filter((_, index) => !isCleaned || !failedRows.includes(index + 2));
          const expected = predict(file);

          // The last column keeps a row with only blanks from being passed over.
          const text = csv(
            [...columns, 'extra'].join(),
            ...file.map((row) => [...columns.map((name) => row[name]), 'x'].join()),
          );
          const key = shape.isComposite ? ['a', 'b'] : ['a'];
          const options = {
            mode,
            blank,
            key,
            batchRows,
            allowEmpty: true,
            atomic: pace === 'atomic',
            background: pace === 'background',
          };

          const dryRun = await importCsv(text, { ...options, dryRun: true });
          expect(sorted(await db.query('SELECT * FROM t'))).toEqual(untouched);
          const real = await importCsv(text, options);
          for (const { sheet, failures } of [real, dryRun]) {
            expect(failures.map(({ number }) => number)).toEqual(expected.failedRows);
            expect(sheet).toMatchObject(expected.counts);
          }
          expect(dryRun.state.status).toBe(real.state.status);
          expect(sorted(await db.query(`SELECT * FROM t WHERE NOT (${isOurs})`))).toEqual(
            foreignRows,
          );
          const result = (await db.query(`SELECT ${ALL_COLUMNS} FROM t WHERE ${isOurs}`)).map(
            ([a, b, u, n, boss]) => [a, b, u, n && String(Number(n)), boss],
          );
          expect(sorted(result)).toEqual(
            sorted(expected.rows.map((row) => ALL_COLUMNS.map((name) => row[name]))),
          );

          expect(await undo(real.state.id)).toMatchObject({
            state: { status: 'undone' },
            leftAlone: [],
          });
          expect(sorted(await db.query('SELECT * FROM t'))).toEqual(untouched);
          for (const [outcome, count] of Object.entries(expected.counts))
            if (count > 0) seen.add(outcome);
        },
      ),
      { seed: 8, numRuns: RUNS, interruptAfterTimeLimit: 170_000, markInterruptAsFailure: true },
    );
    expect(seen.size).toBe(6);
  }, 180_000);
});
