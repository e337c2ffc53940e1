// Imports, edits and undos in any order. An undo restores exactly, or lists the row, or changes nothing.
import fc from 'fast-check';
import { RowgateError } from '#protocol';
import { onEachDatabase, type Engine, type TestDatabase } from '../support/databases.js';
import { csv, startRowgate } from '../support/rowgate.js';
import { refusingTrigger, settingTrigger, withoutForeignKeys } from '../support/triggers.js';

const RUNS = Number(process.env.TEST_RUNS ?? (process.env.TEST_DEPTH === 'quick' ? 25 : 100));
const SKUS = [...'abcde'];

const shapes = fc.record({
  hasGenerated: fc.boolean(),
  trigger: fc.constantFrom(
    'none',
    'none',
    'stamps new rows',
    'counts updates',
    'rewrites all',
    'clears the blob',
    'refuses',
  ),
  /** A stored row that the table's own rules would refuse today. */
  defect: fc.constantFrom('none', 'none', 'none', 'orphan', 'check', 'text'),
});

const steps = fc.array(
  fc.oneof(
    {
      weight: 4,
      arbitrary: fc.record({
        kind: fc.constant('import'),
        mode: fc.constantFrom('create', 'upsert', 'upsert', 'replace', 'replace'),
        withoutUndo: fc.constantFrom(false, false, false, true),
        rows: fc.uniqueArray(fc.tuple(fc.constantFrom(...SKUS), fc.constantFrom('1.01', '4.99')), {
          minLength: 1,
          selector: ([sku]) => sku,
        }),
      }),
    },
    {
      weight: 4,
      arbitrary: fc.record({ kind: fc.constant('undo'), back: fc.constantFrom(0, 0, 0, 1, 1, 2) }),
    },
    {
      weight: 1,
      arbitrary: fc.record({
        kind: fc.constantFrom('edit', 'delete', 'drop the team'),
        sku: fc.constantFrom(...SKUS),
      }),
    },
  ),
  { minLength: 4, maxLength: 10 },
);

/** Few runs might not draw a restored row that a trigger alters. */
const REPLACE_AND_UNDO = [
  { kind: 'import', mode: 'replace', withoutUndo: false, rows: [['a', '4.99']] },
  { kind: 'undo', back: 0 },
];

function schemaFor(engine: Engine, { hasGenerated, trigger, defect }): string[] {
  const isSqlite = engine === 'SQLite';
  const defects = {
    none: [],
    orphan: withoutForeignKeys(engine, "UPDATE t SET team = 9 WHERE sku = 'b'"),
    check: isSqlite
      ? [
          'PRAGMA ignore_check_constraints = 1',
          "UPDATE t SET stamp = -1 WHERE sku = 'b'",
          'PRAGMA ignore_check_constraints = 0',
        ]
      : [
          "SET sql_mode = 'ALLOW_INVALID_DATES'",
          "UPDATE t SET day = '2020-02-30' WHERE sku = 'b'",
          'SET sql_mode = DEFAULT',
        ],
    text: [`UPDATE t SET note = ${isSqlite ? "CAST(x'81' AS TEXT)" : "x'81'"} WHERE sku = 'b'`],
  };
  const triggers = {
    none: [],
    'stamps new rows': [settingTrigger(engine, 'INSERT', 'stamp', '7')],
    'counts updates': [
      settingTrigger(engine, 'UPDATE', 'stamp', 'OLD.stamp + 2', 'NEW.net <> OLD.net'),
    ],
    'rewrites all': ['INSERT', 'UPDATE'].map((event) =>
      settingTrigger(engine, event, 'note', 'UPPER(NEW.note)'),
    ),
    'clears the blob': [settingTrigger(engine, 'UPDATE', 'photo', 'NULL', 'NEW.net = 4.99')],
    refuses: [refusingTrigger(engine, "NEW.note = 'mine'")],
  };
  return [
    'DROP TABLE IF EXISTS t',
    'DELETE FROM teams',
    'INSERT INTO teams VALUES (1)',
    `CREATE TABLE t (id ${isSqlite ? 'INTEGER PRIMARY KEY' : 'INT AUTO_INCREMENT PRIMARY KEY'},
       sku VARCHAR(9) NOT NULL UNIQUE, net DECIMAL(6,2), note VARCHAR(9) ${isSqlite ? '' : 'CHARSET cp1250'},
       stamp INT DEFAULT 0 CHECK (stamp >= 0), day DATE, photo BLOB, team INT,
       ${hasGenerated ? 'gross DECIMAL(6,2) AS (net * 1.19) STORED,' : ''} FOREIGN KEY (team) REFERENCES teams (id))`,
    `INSERT INTO t (sku, net, note, photo, team) VALUES
       ('a', 1.01, 'old', x'00ff', 1), ('b', 2.02, 'old', x'fe', NULL), ('c', 3.03, NULL, NULL, NULL)`,
    ...defects[defect],
    ...triggers[trigger],
  ];
}

/** Each row whole, by its id. */
type Table = Map<string, string>;

async function read(db: TestDatabase): Promise<Table> {
  const rows = await db.query(
    'SELECT id, sku, net, HEX(note), stamp, day, HEX(photo), team FROM t',
  );
  return new Map(rows.map((row) => [row[0], JSON.stringify(row)]));
}

/** The positions of `note`, `stamp` and `photo`, which no import here sets. */
const TRIGGERS_OWN = [3, 4, 6];

const skuOf = (row?: string) => row && JSON.parse(row)[1];

interface Done {
  id: string;
  before: Table;
  after: Table;
  isReplace: boolean;
}

/** What the rule allows for one row, given what it was before and after the import, and is before and after the undo. */
function isAllowed({ before, after }: Done, id: string, now: Table, result: Table): boolean {
  const [was, became, is, ends] = [before, after, now, result].map((table) => table.get(id));
  if (is === became) return ends === was;
  // Someone has worked on the row since. What the import did not touch stays as they left it.
  if (was === undefined) return ends === is;
  // Their deletion of the import's row does not keep an old one from coming back.
  if (is === undefined) return ends === undefined || ends === was;
  const cells = [was, became ?? was, is, ends ?? '[]'].map((row) => JSON.parse(row));
  const [old, imported, current, last] = cells;
  return current.every((cell, index) => {
    const isTheImports = imported[index] !== old[index];
    // What a trigger keeps up goes on from the later work.
    if (isTheImports && TRIGGERS_OWN.includes(index)) return true;
    return last[index] === (cell === imported[index] ? old[index] : cell);
  });
}

onEachDatabase((engine) => {
  it('undoes each row exactly, or lists it, or changes nothing', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, [
      'CREATE TABLE teams (id INT PRIMARY KEY)',
    ]);
    const seen = new Set<string>();

    const refusal = (error: unknown) => {
      if (!(error instanceof RowgateError) || error.code !== 'cannot_undo') throw error;
      return undefined;
    };

    async function runImport({ mode, withoutUndo, rows }): Promise<Done | undefined> {
      const before = await read(db);
      const text = csv('sku,net', ...rows.map(String));
      const { state } =
        (await importCsv(text, { mode, withoutUndo, key: ['sku'] }).catch(refusal)) ?? {};
      const after = await read(db);
      if (state?.status === 'completed')
        return { id: state.id, before, after, isReplace: mode === 'replace' };
      expect([mode, after]).toEqual(['replace', before]);
      seen.add('replace refused');
      return undefined;
    }

    /** Says whether it has been undone. */
    async function runUndo(done: Done): Promise<boolean> {
      const now = await read(db);
      const { state, leftAlone = [] } = (await undo(done.id).catch(refusal)) ?? {};
      const result = await read(db);
      if (state?.status !== 'undone') {
        expect(result).toEqual(now);
        seen.add(state ? 'undo rolled back' : 'undo refused');
        return false;
      }

      const listed = new Set(leftAlone.map(([key]) => key.replace('id = ', '')));
      const ids = new Set(
        [done.before, done.after, now, result].flatMap((table) => [...table.keys()]),
      );
      const wrong = [...ids].filter((id) => !listed.has(id) && !isAllowed(done, id, now, result));
      expect({ wrong, done, now, result }).toEqual({ wrong: [], done, now, result });

      // Listing a row is no excuse for leaving the table without it.
      const skus = [...result.values()].map(skuOf);
      const hasDeleted = [...now.values()].some((row) => !skus.includes(skuOf(row)));
      if (done.isReplace && hasDeleted)
        expect(skus).toEqual(expect.arrayContaining([...done.before.values()].map(skuOf)));

      for (const [, code] of leftAlone) seen.add(code);
      if (listed.size === 0) seen.add('exact');
      return true;
    }

    const EDITS = {
      edit: (sku) => [`UPDATE t SET note = 'mine' WHERE sku = '${sku}'`],
      delete: (sku) => [`DELETE FROM t WHERE sku = '${sku}'`],
      'drop the team': () => [
        'DELETE FROM teams WHERE id NOT IN (SELECT team FROM t WHERE team IS NOT NULL)',
      ],
    };

    await fc.assert(
      fc.asyncProperty(shapes, steps, async (shape, sequence) => {
        for (const statement of schemaFor(engine, shape)) await db.query(statement);
        await db.query('DELETE FROM rowgate_undo');
        const standing: Done[] = [];
        for (const step of sequence) {
          if (step.kind === 'import') {
            const done = await runImport(step);
            if (done) standing.unshift(done);
          } else if (step.kind === 'undo') {
            const done = standing[step.back];
            if (done && (await runUndo(done))) standing.splice(step.back, 1);
          } else {
            for (const statement of EDITS[step.kind](step.sku)) await db.query(statement);
          }
        }
      }),
      {
        seed: Number(process.env.TEST_SEED ?? 13),
        numRuns: RUNS + 1,
        examples: [
          [{ hasGenerated: true, trigger: 'rewrites all', defect: 'none' }, REPLACE_AND_UNDO],
        ],
        interruptAfterTimeLimit: 170_000,
        markInterruptAsFailure: true,
      },
    );
    expect([...seen]).toEqual(
      expect.arrayContaining(['exact', 'edited', 'altered', 'undo refused', 'replace refused']),
    );
  }, 180_000);
});
