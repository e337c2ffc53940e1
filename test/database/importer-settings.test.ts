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
    const edit = (settings: ImporterSettings, settingsVersion?: string) =>
      rowgate.connection.request('editImporter', { importer: 't', settings, settingsVersion });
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
      [{ fields: [], enforceKey: true }, 'Name the key'],
      [{ fields: [{ name: 'id', required: true }] }, 'numbers "id" itself'],
      [{ fields: [{ name: 'plan', rules: [{ kind: 'length', min: 10 }] }] }, 'which is 9'],
      [{ fields: [{ name: 'plan', aliases: ['AGE'] }] }, 'also means the field "age"'],
      [
        { fields: ['code', 'plan'].map((name) => ({ name, aliases: ['Kind'] })) },
        'The alias "Kind" of "code" also means the field "plan"',
      ],
    ]) {
      await expect(edit(settings)).rejects.toMatchObject({
        code: 'bad_settings',
        message: expect.stringContaining(message),
      });
    }
  });

  it('lets one of two edits of the same settings through', async () => {
    const { connection, db, edit } = await begin();
    const other = (await serve(db)).connection;
    for (const round of [1, 2]) {
      const [{ settingsVersion }] = await connection.request('importers', {});
      const [mine, theirs] = ['Mine', 'Theirs'].map((who) => ({
        label: `${who} ${round}`,
        fields: [],
      }));
      const results = await Promise.allSettled([
        edit(mine, settingsVersion),
        other.request('editImporter', { importer: 't', settings: theirs, settingsVersion }),
      ]);
      const winner = results[0].status === 'fulfilled' ? mine : theirs;
      expect(results.filter(({ status }) => status === 'rejected')).toMatchObject([
        { reason: { code: 'bad_settings', message: expect.stringContaining('Someone else') } },
      ]);
      expect(await connection.request('importers', {})).toMatchObject([{ label: winner.label }]);
      expect(await edit(winner, settingsVersion)).toMatchObject({ label: winner.label });
    }
  });

  it('matches rows by no other key than an enforced one, even once that has lost its index', async () => {
    const { db, edit, importCsv } = await begin();
    const upsert = (email: string, key?: string[]) =>
      importCsv(csv('id,email', `1,${email}`), { mode: 'upsert', key });
    await edit({ key: ['email'], fields: [] });
    await upsert('a@b.de');
    expect((await upsert('c@d.de', ['id'])).sheet.updated).toBe(1);

    await edit({ key: ['email'], enforceKey: true, fields: [] });
    await expect(upsert('e@f.de', ['id'])).rejects.toThrow('matches rows only by email');
    expect((await upsert('c@d.de', ['email'])).sheet.unchanged).toBe(1);
    expect((await upsert('c@d.de')).sheet.unchanged).toBe(1);

    await db.query('DROP TABLE t');
    await db.query('CREATE TABLE t (id INT PRIMARY KEY, email TEXT)');
    await expect(upsert('e@f.de')).rejects.toThrow("email can't be the key");
    await expect(upsert('e@f.de', ['id'])).rejects.toThrow("email can't be the key");
  });

  it('keeps the label with an import, and finds the import by it', async () => {
    const { connection, edit, importCsv } = await begin();
    await edit({ label: 'Club members', fields: [] });
    await importCsv(csv('age', '20'));
    await edit({ fields: [] });
    await importCsv(csv('age', '21'));
    const { imports } = await connection.request('list', { offset: 0, limit: 9, search: 'club' });
    expect(imports).toMatchObject([{ sheets: [{ importer: 't', importerLabel: 'Club members' }] }]);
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
