// The reference path validates each row with class-validator, and has TypeORM insert it alone.
import { jest } from '@jest/globals';
import {
  IsEmail,
  IsIn,
  IsOptional,
  Length,
  Max,
  Min,
  ValidateBy,
  Validator,
} from 'class-validator';
import fc from 'fast-check';
import { Column, Entity, InsertQueryBuilder, PrimaryGeneratedColumn } from 'typeorm';
import { defineImporter } from '#importer';
import { MODES } from '#protocol';
import { defer } from '../support/cleanup.js';
import { onEachDatabase, type Engine } from '../support/databases.js';
import { csv, startRowgate, type Setup } from '../support/rowgate.js';
import { rowLists, shapes, tableFor } from './model.js';

const RUNS = process.env.TEST_DEPTH === 'quick' ? 12 : 40;

const PEOPLE = `CREATE TABLE people (id SERIAL_KEY, email VARCHAR(12) NOT NULL UNIQUE,
  age INT CHECK (age <> 13), plan VARCHAR(4) NOT NULL DEFAULT 'free')`;

@Entity('people')
class Person {
  @PrimaryGeneratedColumn() id!: number;
  @Column() email!: string;
  @Column('int', { nullable: true }) age!: number | null;
  @Column() plan!: string;
}

class PersonRow {
  @IsEmail() @Length(7) email!: string;
  @IsOptional() @Min(0) @Max(99) age?: number;
  @IsOptional() @IsIn(['free', 'pro']) plan?: string;
}

const people = defineImporter({ name: 'people', entity: Person, dto: PersonRow });

/** For each column: its type on SQLite and on MariaDB, and cells that it may or may not take. */
const TYPED = {
  id: ['SERIAL_KEY', 'SERIAL_KEY', '', '', '', '', '900', '7000'],
  words: [
    "VARCHAR(12) DEFAULT 'a ? :b'",
    '',
    "it's",
    '\\?',
    ':rowgate_0',
    '😀',
    'much too long for it',
  ],
  big: ['BIGINT CHECK (big <> 13)', '', '9007199254740993', '-9223372036854775808', '13', '0'],
  exact: ['DECIMAL(12, 4)', '', '0.1', '12345678.1234', '-0.0001', '1.00001'],
  single: ['REAL', 'FLOAT', '1.1', '16777216', '0.000001'],
  wide: ['DOUBLE', '', '0.1', '1.7976931348623157e308', '8.41e21', '2.2250738585072014e-308'],
  flag: ['BOOLEAN', 'BIT(1)', 'yes', 'no', 'maybe'],
  bits: ['INT', 'BIT(8)', '0', '49', '255'],
  moment: ['DATETIME', 'DATETIME(3)', '2024-03-25 14:30:00.5', '2024-02-30 00:00'],
  bytes: ['BLOB', '', 'ä', '00ff'],
};

function typedTable(engine: Engine): string {
  const columns = Object.entries(TYPED).map(
    ([name, [onSqlite, onMariaDb]]) => `${name} ${(engine === 'MariaDB' && onMariaDb) || onSqlite}`,
  );
  return `CREATE TABLE t (${columns})`;
}

/** Two servers that differ only in their path, and a check that an import does the same on both. */
async function startBoth(engine: Engine, schema: string[], setup: Setup = {}) {
  const both = [
    await startRowgate(engine, schema, setup),
    await startRowgate(engine, schema, { ...setup, writePath: 'reference' }),
  ];
  const seen = new Set<string>();

  async function expectSame(text: string, options: object, stored: string) {
    const results = [];
    for (const { db, importCsv, undo } of both) {
      const { state, sheet, failures } = await importCsv(text, options);
      const { created, updated, unchanged, skipped, noUndo } = sheet;
      const rows = await db.query(stored);
      const { leftAlone } = await undo(state.id);
      const counts = { created, updated, unchanged, skipped };
      results.push({ counts, noUndo, failures, rows, leftAlone, undone: await db.query(stored) });
    }
    const [fast, reference] = results;
    expect(fast).toEqual(reference);
    for (const { problems } of fast.failures) seen.add(problems[0].code);
    for (const [outcome, count] of Object.entries(fast.counts)) if (count > 0) seen.add(outcome);
  }
  return { both, expectSame, seen };
}

/** A few runs may draw no update, so one is given. */
function withExample(...example: unknown[]) {
  return { seed: 12, numRuns: RUNS + 1, examples: [example] };
}

function spyOn(prototype: object, method: string) {
  const spy = jest.spyOn(prototype, method);
  defer(() => spy.mockRestore());
  return spy;
}

onEachDatabase((engine) => {
  it('stores every type as the reference path does', async () => {
    const { expectSame, seen } = await startBoth(engine, [typedTable(engine)]);
    const cells = Object.values(TYPED).map(([, , ...texts]) => fc.constantFrom('', '', ...texts));
    const files = fc.array(fc.tuple(...cells), { minLength: 1, maxLength: 50, size: 'max' });
    // A refused statement uses up ids on MariaDB, so only those that the file gives are compared.
    const stored = `SELECT id IN (900, 7000), words, big, exact, single, wide, flag + 0, bits + 0,
      moment, HEX(bytes) FROM t ORDER BY 1, 2, 3, 4, 5, 6, 7, 8, 9, 10`;

    await fc.assert(
      fc.asyncProperty(files, (rows) =>
        expectSame(
          csv(`${Object.keys(TYPED)},extra`, ...rows.map((row) => `${row},x`)),
          {},
          stored,
        ),
      ),
      { seed: 12, numRuns: RUNS },
    );
    expect([...seen]).toEqual(
      expect.arrayContaining(['created', 'duplicate', 'check_failed', 'too_long']),
    );
  });

  it("judges a DTO's rules as the reference path does", async () => {
    const { expectSame, seen } = await startBoth(engine, [PEOPLE], { importers: [people] });
    const email = fc.oneof(
      fc.nat(25).map((n) => `a${n}@b.io`),
      fc.constantFrom('', 'a@b.io', 'a@b', 'a..b@c.io', 'long@example.com'),
    );
    const row = fc.tuple(
      email,
      fc.constantFrom('', '0', '7', '13', '50', '99', '100', 'x'),
      fc.constantFrom('', '', 'pro', 'free', 'Pro'),
    );

    await fc.assert(
      fc.asyncProperty(
        fc.array(row, { minLength: 1, maxLength: 80, size: 'max' }),
        fc.constantFrom('create', 'upsert', 'skip'),
        (rows, mode) =>
          expectSame(
            csv('email,age,plan,extra', ...rows.map((cells) => `${cells},x`)),
            { to: 'people', mode },
            'SELECT email, age, plan FROM people ORDER BY email',
          ),
      ),
      withExample(
        [
          ['a1@b.io', '7', ''],
          ['a1@b.io', '50', ''],
        ],
        'upsert',
      ),
    );
    expect([...seen]).toEqual(
      expect.arrayContaining(['created', 'updated', 'rule_failed', 'required', 'check_failed']),
    );
  });

  it('follows keys and references in every mode as the reference path does', async () => {
    const { both, expectSame, seen } = await startBoth(engine, []);
    const serial = engine === 'SQLite' ? 'INTEGER PRIMARY KEY' : 'INT AUTO_INCREMENT PRIMARY KEY';
    const toCsv = (rows) =>
      csv(
        'a,b,u,n,boss,extra',
        ...rows.map(({ a, b, u, n, boss }) => [a, b, u, n, boss, 'x'].join()),
      );

    await fc.assert(
      fc.asyncProperty(
        shapes,
        rowLists,
        rowLists,
        fc.constantFrom(...MODES),
        async (shape, before, file, mode) => {
          for (const { db, importCsv } of both) {
            await db.query('DROP TABLE IF EXISTS t');
            await db.query(
              tableFor({ ...shape, tenancy: 'none' }, '').replace('SERIAL_KEY', serial),
            );
            await importCsv(toCsv(before));
          }
          const key = shape.isComposite ? ['a', 'b'] : ['a'];
          await expectSame(
            toCsv(file),
            { mode, key },
            'SELECT a, b, u, n, boss FROM t ORDER BY 1, 2, 3, 4, 5',
          );
        },
      ),
      withExample(
        { hasId: true },
        [{ a: 'p', b: '0', n: '1' }],
        [{ a: 'p', b: '0', n: '2' }],
        'upsert',
      ),
    );
    expect([...seen]).toEqual(expect.arrayContaining(['created', 'updated', 'duplicate']));
  });

  it('takes over from the fast path around a row that the database refuses', async () => {
    const { db, importCsv } = await startRowgate(engine, [PEOPLE], { importers: [people] });
    const executed = spyOn(InsertQueryBuilder.prototype, 'execute');
    const validated = spyOn(Validator.prototype, 'validate');
    const file = (from: number, badAt?: number) =>
      csv(
        'email,age',
        ...Array.from({ length: 400 }, (_, n) => `a${from + n}@b.io,${n === badAt ? 13 : 20}`),
      );

    await importCsv(file(0), { to: 'people' });
    expect([executed.mock.calls.length, validated.mock.calls.length]).toEqual([0, 0]);

    const { problems } = await importCsv(file(400, 70), { to: 'people' });
    expect(problems.map(([number, , code]) => [number, code])).toEqual([[72, 'check_failed']]);
    expect(await db.column('SELECT COUNT(*) FROM people')).toEqual(['799']);
    expect(executed).toHaveBeenCalled();
    const emails = validated.mock.calls.flatMap(([row]) =>
      row instanceof PersonRow ? row.email : [],
    );
    expect(emails).toContain('a470@b.io');
    expect(emails).not.toContain('a400@b.io');
  });

  it("does not ask an importer's own validator twice about a good row", async () => {
    const met = new Set<string>();
    const validate = (email: string) => !met.has(email) && Boolean(met.add(email));
    class OnceRow {
      @ValidateBy({ name: 'isNew', validator: { validate } }) email!: string;
      @IsOptional() age?: number;
    }
    const importers = [defineImporter({ name: 'people', entity: Person, dto: OnceRow })];
    const { importCsv } = await startRowgate(engine, [PEOPLE], { importers });

    const { sheet } = await importCsv(csv('email,age', 'a,1', 'b,13', 'c,2'), { to: 'people' });
    expect(sheet).toMatchObject({ created: 2, failed: 1 });
  });
});
