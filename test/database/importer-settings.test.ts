import type { ImporterSettings } from '#protocol';
import { onEachDatabase } from '../support/databases.js';
import { csv, serve, startRowgate } from '../support/rowgate.js';

const TABLE =
  'CREATE TABLE t (id SERIAL_KEY, email VARCHAR(40) UNIQUE, code TEXT, age INT, plan VARCHAR(9))';
const SETTINGS: ImporterSettings = {
  label: 'People',
  key: ['email'],
  modes: ['create', 'upsert'],
  fields: [
    {
      name: 'email',
      label: 'Work mail',
      aliases: ['Post'],
      example: 'a@b.de',
      required: true,
      rules: [{ kind: 'email' }],
    },
    { name: 'code', rules: [{ kind: 'pattern', pattern: '(a+)+' }] },
    { name: 'age', rules: [{ kind: 'range', min: '18' }] },
    { name: 'plan', rules: [{ kind: 'list', options: ['free', 'pro'] }] },
  ],
};

onEachDatabase((engine) => {
  async function begin() {
    const rowgate = await startRowgate(engine, [TABLE]);
    const edit = (settings: ImporterSettings) =>
      rowgate.connection.request('editImporter', { importer: 't', settings });
    return { ...rowgate, edit };
  }

  it('stores settings in the database, and gives them back', async () => {
    const { connection, db, edit } = await begin();
    const [bare] = await connection.request('importers', {});
    expect(bare.settings).toEqual({ fields: [] });
    expect(bare.fields.filter(({ automatic }) => automatic)).toMatchObject([{ name: 'id' }]);

    const edited = await edit(SETTINGS);
    expect(edited).toMatchObject({ label: 'People', key: ['email'], settings: SETTINGS });
    expect(edited.fields[1]).toMatchObject(SETTINGS.fields[0]);
    expect(await (await serve(db)).connection.request('importers', {})).toEqual([edited]);
    expect(await edit({ fields: [] })).toEqual(bare);
  });

  it('holds rows and plans to them', async () => {
    const { importCsv, edit } = await begin();
    await edit(SETTINGS);
    const { sheet, problems, messages } = await importCsv(
      csv(
        'Post,code,age,plan',
        'a@b.de,aa,18,pro',
        'c@d.de,,,',
        ',,,free',
        `x,${'a'.repeat(99)}!,17,gold`,
      ),
    );
    expect(sheet.created).toBe(2);
    expect(problems).toEqual([
      [4, 'email', 'required'],
      [5, 'email', 'rule_failed'],
      [5, 'code', 'rule_failed'],
      [5, 'age', 'out_of_range'],
      [5, 'plan', 'invalid_choice'],
    ]);
    expect(messages).toContain('Work mail must be an email address.');
    expect(
      (await importCsv(csv('id,email,age', '1,a@b.de,30'), { mode: 'upsert' })).sheet.updated,
    ).toBe(1);
    await expect(importCsv(csv('age', '20'))).rejects.toThrow('needs a column for email');
    await expect(importCsv(csv('email', 'a@b.de'), { mode: 'replace' })).rejects.toThrow(
      'does not allow',
    );
  });

  it('refuses settings that do not fit the table, and names the cause', async () => {
    const { edit } = await begin();
    for (const [settings, message] of [
      [{ fields: [{ name: 'nope' }] }, 'no field "nope"'],
      [{ fields: [{ name: 'age' }, { name: 'age' }] }, '"age" is listed twice'],
      [{ fields: [{ name: 'age', rules: [{ kind: 'email' }] }] }, 'A rule of "age"'],
      [{ fields: [], key: ['age'] }, "age can't be the key"],
      [{ fields: [], key: ['nope'] }, 'The key "nope"'],
    ]) {
      await expect(edit(settings)).rejects.toMatchObject({
        code: 'bad_settings',
        message: expect.stringContaining(message),
      });
    }
  });

  it('passes over what a later change to the table has made unfit', async () => {
    const { connection, db, edit, importCsv } = await begin();
    await edit(SETTINGS);
    await db.query('DROP TABLE t');
    await db.query('CREATE TABLE t (email TEXT, age TEXT)');
    const [{ settings, key }] = await connection.request('importers', {});
    expect(key).toBeUndefined();
    expect(settings.fields).toEqual([SETTINGS.fields[0], { name: 'age', rules: [] }]);
    expect((await importCsv(csv('email,age', 'a@b.de,young', 'x,1'))).problems).toEqual([
      [3, 'email', 'rule_failed'],
    ]);
    await edit(settings);
  });
});
