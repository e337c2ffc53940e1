import {
  createDatabase,
  describeMariaDb,
  isMysql,
  onEachDatabase,
  type Engine,
} from '../support/databases.js';
import { importPlanned } from '../support/plans.js';
import { csv, serve, startRowgate } from '../support/rowgate.js';
import { refusingTrigger, settingTrigger, withoutForeignKeys } from '../support/triggers.js';

const PEOPLE = [
  'CREATE TABLE t (id SERIAL_KEY, name VARCHAR(20), note VARCHAR(20))',
  "INSERT INTO t VALUES (1, 'Ada', 'old'), (2, 'Bea', NULL)",
];
const NEW_ROWS = csv('name', 'Cy');
const REPLACE = { mode: 'replace' } as const;

const withColumn = (column: string, ...values: string[]) => [
  `CREATE TABLE t (id SERIAL_KEY, name VARCHAR(20), v ${column})`,
  `INSERT INTO t (name, v) VALUES ('Ada', NULL), ${values.map((value) => `('Bad', ${value})`).join()}`,
];
const lax = (statements: string[]) => ["SET sql_mode = 'ALLOW_INVALID_DATES'", ...statements];

/** Each has one good row and two bad ones. */
function defectsOf(engine: Engine): [name: string, schema: string[], says: string][] {
  const orphans = [
    'CREATE TABLE teams (id INT PRIMARY KEY)',
    ...withoutForeignKeys(
      engine,
      ...withColumn('INT, FOREIGN KEY (v) REFERENCES teams (id)', '8', '9'),
    ),
  ];
  const ownOrphans = withoutForeignKeys(
    engine,
    ...withColumn('INT, FOREIGN KEY (v) REFERENCES t (id)', '8', '9'),
  );
  const common: [string, string[], string][] = [
    ['an orphaned foreign key', orphans, 'v refers to a row that is not in teams'],
    ['an orphan of its own table', ownOrphans, 'v refers to a row that is not in t'],
  ];
  if (engine === 'SQLite')
    return [
      ...common,
      [
        'text that is not UTF-8',
        withColumn('TEXT', "CAST(x'e9' AS TEXT)", "CAST(x'6100ff' AS TEXT)"),
        'copied exactly',
      ],
    ];
  return [
    ...common,
    ['an empty ENUM', lax(withColumn("ENUM('a')", "'x'", "'y'")), 'no longer takes'],
    ['30 February', lax(withColumn('DATE', "'2020-02-30'", "'2021-04-31'")), 'no longer takes'],
    [
      'a byte that the charset lacks',
      withColumn('VARCHAR(5) CHARSET cp1250', "x'81'", "x'6198'"),
      'copied exactly',
    ],
    isMysql
      ? [
          'a long number in JSON',
          withColumn('JSON', ...Array(2).fill('JSON_ARRAY(12345678901234567890.12345)')),
          'copied exactly',
        ]
      : [
          'half of a surrogate pair',
          withColumn('VARCHAR(5)', "x'eda080'", "x'61edb080'"),
          'copied exactly',
        ],
  ];
}

onEachDatabase((engine) => {
  it.each(defectsOf(engine))(
    'refuses to remove %s, unless it may go without undo',
    async (_, schema, says) => {
      const { db, importCsv, undo } = await startRowgate(engine, schema);
      const refusal = {
        code: 'cannot_undo',
        message: expect.stringMatching(`2 rows of t.*${says}.*--without-undo`),
      };
      await expect(importCsv(NEW_ROWS, REPLACE)).rejects.toMatchObject(refusal);
      await expect(importCsv(NEW_ROWS, { ...REPLACE, dryRun: true })).rejects.toMatchObject(
        refusal,
      );
      expect(await db.column('SELECT name FROM t ORDER BY id')).toEqual(['Ada', 'Bad', 'Bad']);

      const { state, sheet } = await importCsv(NEW_ROWS, { ...REPLACE, withoutUndo: true });
      expect(sheet).toMatchObject({
        removed: 3,
        created: 1,
        noUndo: expect.stringContaining(says),
      });
      await expect(undo(state.id)).rejects.toThrow(says);
      expect(await db.column('SELECT name FROM t')).toEqual(['Cy']);
    },
  );

  it.each([
    ['refuses', refusingTrigger(engine, "NEW.name = 'Bea'"), 'not this one'],
    [
      'gives another key',
      settingTrigger(engine, 'INSERT', 'id', '99', "NEW.name = 'Bea'"),
      'another key',
    ],
  ])('finds out by trying that a trigger %s a removed row', async (_, trigger, says) => {
    const { db, importCsv } = await startRowgate(engine, [...PEOPLE, trigger]);
    const { state } = await importCsv(NEW_ROWS, REPLACE);
    expect(state).toMatchObject({
      status: 'failed',
      reason: expect.stringMatching(`1 row of t.*${says}.*--without-undo`),
    });
    expect(await db.column('SELECT name FROM t ORDER BY id')).toEqual(['Ada', 'Bea']);

    const { sheet } = await importCsv(NEW_ROWS, { ...REPLACE, withoutUndo: true });
    expect(sheet).toMatchObject({ status: 'completed', noUndo: expect.stringContaining(says) });
  });

  it('is refused if it shows only later that its new rows could not be undone', async () => {
    const { db, importCsv } = await startRowgate(engine, [
      'CREATE TABLE t (id INT PRIMARY KEY, name VARCHAR(20))',
      "INSERT INTO t VALUES (1, 'Ada')",
      settingTrigger(engine, 'INSERT', 'id', '99', "NEW.name = 'Cy'"),
    ]);
    const { state } = await importCsv(csv('id,name', '5,Cy'), REPLACE);
    expect(state).toMatchObject({
      status: 'failed',
      reason: expect.stringContaining('--without-undo'),
    });
    expect(await db.column('SELECT name FROM t')).toEqual(['Ada']);
  });

  it('keeps its undo where it may go without, but need not', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, PEOPLE);
    await undo((await importCsv(NEW_ROWS, { ...REPLACE, withoutUndo: true })).state.id);
    expect(await db.column('SELECT name FROM t ORDER BY id')).toEqual(['Ada', 'Bea']);
  });

  it('is not undone at all while an old row would be missing', async () => {
    const { db, connection, importCsv, undo } = await startRowgate(engine, [
      'CREATE TABLE teams (id INT PRIMARY KEY)',
      'INSERT INTO teams VALUES (7)',
      ...withColumn('INT, FOREIGN KEY (v) REFERENCES teams (id)', '7'),
    ]);
    const { id } = (await importCsv(NEW_ROWS, REPLACE)).state;
    await db.query('DELETE FROM teams');
    const revisions: number[] = [];
    await connection.request('watch', { id });
    connection.onProgress(({ revision }) => revisions.push(revision));
    const { state } = await undo(id);
    expect(state.revision).toBeGreaterThanOrEqual(Math.max(...revisions));
    expect(state).toMatchObject({
      status: 'completed',
      reason: expect.stringMatching(
        /^Nothing was undone. The row id = 2 would be missing from t.*row of teams that its v/,
      ),
      undo: { done: 0, leftAlone: 0 },
    });
    expect(await db.column('SELECT name FROM t')).toEqual(['Cy']);

    await db.query('INSERT INTO teams VALUES (7)');
    expect((await undo(id)).state).not.toHaveProperty('reason');
    expect(await db.column('SELECT name FROM t ORDER BY id')).toEqual(['Ada', 'Bad']);
  });

  it("is not undone while a stranger has an old row's generated id", async () => {
    const { db, importCsv, undo } = await startRowgate(engine, PEOPLE);
    const { id } = (await importCsv(csv('id,name', '1,Cy', '5,Ada'), REPLACE)).state;
    await db.query("UPDATE t SET note = 'mine' WHERE id = 1");
    expect((await undo(id)).state.reason).toContain('id = 1 would be missing');
    expect(await db.column('SELECT name FROM t ORDER BY id')).toEqual(['Cy', 'Ada']);
  });

  it('puts right what an insert trigger makes of a restored row', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, [
      ...PEOPLE,
      settingTrigger(engine, 'INSERT', 'note', "'today'"),
    ]);
    expect((await undo((await importCsv(NEW_ROWS, REPLACE)).state.id)).leftAlone).toEqual([]);
    expect(await db.column('SELECT note FROM t ORDER BY id')).toEqual(['old', null]);
  });

  it('lists a restored row that it cannot put right, and does so once it can', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, [
      ...PEOPLE,
      settingTrigger(engine, 'INSERT', 'note', 'UPPER(NEW.note)'),
      settingTrigger(engine, 'UPDATE', 'note', 'UPPER(NEW.note)'),
    ]);
    const { id } = (await importCsv(NEW_ROWS, REPLACE)).state;
    expect((await undo(id)).leftAlone).toEqual([['id = 1', 'altered']]);
    expect(await db.column('SELECT note FROM t ORDER BY id')).toEqual(['OLD', null]);

    await db.query('DROP TRIGGER set_note_on_UPDATE');
    expect((await undo(id)).leftAlone).toEqual([]);
    expect(await db.column('SELECT note FROM t ORDER BY id')).toEqual(['old', null]);
  });

  it("brings a tree's links back under triggers, and at last its very values", async () => {
    const { db, importCsv, undo } = await startRowgate(engine, [
      'CREATE TABLE t (id SERIAL_KEY, name VARCHAR(9), made INT, edits INT DEFAULT 0, boss INT, FOREIGN KEY (boss) REFERENCES t (id))',
      "INSERT INTO t VALUES (1, 'Ada', 1, 0, NULL), (2, 'Bea', 1, 0, 1)",
      settingTrigger(engine, 'INSERT', 'made', '9'),
      settingTrigger(engine, 'UPDATE', 'edits', 'OLD.edits + 1'),
    ]);
    const before = await db.query('SELECT * FROM t ORDER BY id');
    const { id } = (await importCsv(NEW_ROWS, REPLACE)).state;
    expect((await undo(id)).leftAlone).toEqual([
      ['id = 1', 'altered'],
      ['id = 2', 'altered'],
    ]);
    expect(await db.column('SELECT boss FROM t ORDER BY id')).toEqual([null, '1']);

    await db.query('DROP TRIGGER set_edits_on_UPDATE');
    expect((await undo(id)).leftAlone).toEqual([]);
    expect(await db.query('SELECT * FROM t ORDER BY id')).toEqual(before);
  });

  it.each([false, true])(
    'stops at its guard when it has no row, with dryRun %s',
    async (dryRun) => {
      const { db, importCsv } = await startRowgate(engine, PEOPLE);
      expect((await importCsv(csv('name'), { ...REPLACE, dryRun })).state).toMatchObject({
        status: 'failed',
        guard: 'allowEmpty',
        reason: expect.stringContaining('--allow-empty'),
      });
      expect(await db.column('SELECT COUNT(*) FROM t')).toEqual(['2']);

      await importCsv(csv('name'), { ...REPLACE, allowEmpty: true });
      expect(await db.column('SELECT COUNT(*) FROM t')).toEqual(['0']);
    },
  );

  it('stops at its guard when every row has been left out', async () => {
    const { db, connection } = await startRowgate(engine, PEOPLE);
    const edits = { cells: [], replacements: [], leftOut: [2] };
    const { state } = await importPlanned(connection, NEW_ROWS, { ...REPLACE, sheet: { edits } });
    expect(state).toMatchObject({ status: 'failed', guard: 'allowEmpty' });
    expect(await db.column('SELECT COUNT(*) FROM t')).toEqual(['2']);
  });

  it('restores rows that take several pages by their size', async () => {
    const blob = engine === 'SQLite' ? 'randomblob(700000)' : 'REPEAT(UNHEX(MD5(RAND())), 44000)';
    const { db, importCsv, undo } = await startRowgate(
      engine,
      withColumn('LONGBLOB', ...Array(7).fill(blob)),
    );
    const contents = () => db.query('SELECT id, LENGTH(v), HEX(SUBSTR(v, -16)) FROM t ORDER BY id');
    const before = await contents();
    await undo((await importCsv(NEW_ROWS, REPLACE)).state.id);
    expect(await contents()).toEqual(before);
  });
});

describeMariaDb('MariaDB', () => {
  it('refuses to remove a row that is too large to copy', async () => {
    const db = await createDatabase(
      'MariaDB',
      withColumn('LONGBLOB', "REPEAT('x', @@max_allowed_packet * 0.3)"),
    );
    const { importCsv } = await serve(db);
    expect((await importCsv(NEW_ROWS, REPLACE)).state.reason).toMatch(
      /1 row of t.*max_allowed_packet/,
    );
    await db.query('UPDATE t SET v = CONCAT(v, v)');
    await expect(importCsv(NEW_ROWS, REPLACE)).rejects.toThrow('max_allowed_packet');
    expect(await db.column('SELECT COUNT(*) FROM t')).toEqual(['2']);
  });
});
