import 'reflect-metadata';
import { Injectable } from '@nestjs/common';
import { Allow, useContainer, Validate, ValidatorConstraint } from 'class-validator';
import {
  AfterInsert,
  AfterLoad,
  BeforeInsert,
  BeforeUpdate,
  Column,
  Entity,
  PrimaryGeneratedColumn,
} from 'typeorm';
import { defineImporter } from '#importer';
import { defer } from '../support/cleanup.js';
import { createDatabase, onEachDatabase, type Engine } from '../support/databases.js';
import { clientOf, connect, csv, serve } from '../support/rowgate.js';
import { plainDataSource, startHost } from './host.js';

const SCHEMA = [
  `CREATE TABLE accounts (id SERIAL_KEY, email VARCHAR(30) NOT NULL UNIQUE, name VARCHAR(20), password VARCHAR(40),
     slug VARCHAR(40) NOT NULL, revision INT NOT NULL DEFAULT 0, joined DATETIME)`,
  'CREATE TABLE audit (id SERIAL_KEY, line VARCHAR(99))',
];

let greeted: unknown[] = [];

@Entity('accounts')
class Account {
  @PrimaryGeneratedColumn() id!: number;
  @Column() email!: string;
  @Column() name!: string;
  @Column() password!: string;
  @Column() slug!: string;
  @Column() revision!: number;
  @Column('datetime') joined!: Date;

  @BeforeInsert()
  @BeforeUpdate()
  async prepare() {
    await Promise.resolve();
    if (this.name === 'Root') throw new Error('That name is taken.');
    if (this.password) this.password = `hash(${this.password})`;
    this.slug = `${this.name}@${this.email}`.toLowerCase();
  }

  @BeforeInsert() join() {
    this.joined = new Date('2024-03-01T10:00:00Z');
  }
  @BeforeUpdate() count() {
    this.revision++;
  }
  @AfterInsert() greet() {
    greeted.push([this.id, this.revision]);
  }
}

@Entity('audit')
class Audit {
  @PrimaryGeneratedColumn() id!: number;
  @Column() line!: string;
}

class AuditSubscriber {
  listenTo() {
    return Account;
  }

  async beforeInsert({ manager, entity }) {
    await manager.save(Audit, { line: `new ${entity.email}` });
    if (entity.name === 'Late') throw new Error('Too late.');
  }

  async afterUpdate({ manager, entity, databaseEntity }) {
    await manager.save(Audit, { line: `${databaseEntity.name} is ${entity.name}` });
  }
}

class Row {
  @Allow() email!: string;
  @Allow() name?: string;
  @Allow() password?: string;
}

async function start(engine: Engine, options = {}, host = {}) {
  greeted = [];
  const db = await createDatabase(engine, SCHEMA);
  const dataSource = await plainDataSource(db, { entities: [Account, Audit] });
  dataSource.subscribers.push(new AuditSubscriber());
  const importers = [defineImporter({ name: 't', entity: Account, dto: Row, ...options })];

  const warnings: string[] = [];
  const ignore = () => undefined;
  const prepare = async (app) => {
    app.useLogger({ log: ignore, error: ignore, warn: (text) => warnings.push(text) });
    await host.prepare?.(app);
  };
  const { url } = await startHost(
    dataSource,
    { authenticate: 'open-to-anyone', importers },
    { ...host, prepare },
  );
  return { db, dataSource, warnings, ...clientOf(await connect(url)) };
}

const ACCOUNTS = 'SELECT email, password, slug, revision FROM accounts ORDER BY id';
const FILE = csv('email,name,password', 'a,Ann,one', 'r,Root,two', 'l,Late,', 'a,Again,', 'b,Bo,');

onEachDatabase((engine) => {
  it('runs listeners and subscribers for new rows, and keeps nothing of a row that fails', async () => {
    const { db, importCsv, undo, warnings } = await start(engine, { listeners: true });
    const dry = await importCsv(FILE, { dryRun: true });
    expect([
      await db.query(ACCOUNTS),
      await db.query('SELECT * FROM audit'),
      greeted,
      warnings,
    ]).toEqual([[], [], [], []]);

    const { state, messages } = await importCsv(FILE);
    expect(messages).toEqual([
      'The row could not be completed: That name is taken.',
      'The row could not be completed: Too late.',
      'Another row already has this Email.',
    ]);
    expect(dry.messages).toEqual(messages);
    expect(await db.query(ACCOUNTS)).toEqual([
      ['a', 'hash(one)', 'ann@a', '0'],
      ['b', null, 'bo@b', '0'],
    ]);
    expect(await db.column('SELECT SUBSTR(joined, 1, 19) FROM accounts')).toEqual(
      Array(2).fill('2024-03-01 10:00:00'),
    );
    expect(await db.column('SELECT line FROM audit ORDER BY id')).toEqual(['new a', 'new b']);
    expect(greeted).toEqual(
      (await db.column('SELECT id FROM accounts ORDER BY id')).map((id) => [Number(id), 0]),
    );

    await undo(state.id);
    expect(await db.query(ACCOUNTS)).toEqual([]);
  });

  it('runs them for updates, on the whole entity, and never hashes a stored hash', async () => {
    const { db, importCsv, undo } = await start(engine, { listeners: true });
    await importCsv(csv('email,name,password', 'a,Ann,one', 'b,Bo,two', 'c,Cy,three'));
    const before = await db.query(ACCOUNTS);

    const { state, sheet } = await importCsv(
      csv('email,name,password', 'a,Anna,', 'b,,new', 'c,Cy,'),
      { mode: 'upsert' },
    );
    expect(sheet).toMatchObject({ updated: 2, unchanged: 1 });
    expect(await db.query(ACCOUNTS)).toEqual([
      ['a', 'hash(one)', 'anna@a', '1'],
      ['b', 'hash(new)', 'bo@b', '1'],
      ['c', 'hash(three)', 'cy@c', '0'],
    ]);
    expect((await db.column('SELECT line FROM audit ORDER BY id')).slice(3)).toEqual([
      'Ann is Anna',
      'Bo is Bo',
    ]);

    expect((await undo(state.id)).leftAlone).toEqual([]);
    expect(await db.query(ACCOUNTS)).toEqual(before);
  });

  it("takes back what a subscriber wrote with an all-or-nothing import's rows", async () => {
    const { db, importCsv } = await start(engine, { listeners: true });
    expect((await importCsv(FILE, { atomic: true })).state.rolledBack).toBe(true);
    expect([await db.query(ACCOUNTS), await db.query('SELECT * FROM audit')]).toEqual([[], []]);
  });

  it("lets a subscriber read through the host's own repositories", async () => {
    const { db, dataSource, importCsv } = await start(engine, { listeners: true });
    await db.query("INSERT INTO audit (line) VALUES ('known')");
    dataSource.subscribers.push({
      listenTo: () => Account,
      beforeInsert: async ({ entity }) => {
        entity.name = (await dataSource.getRepository(Audit).findOneBy({ id: 1 })).line;
      },
    });
    await importCsv(csv('email', 'a'));
    expect(await db.column('SELECT name FROM accounts')).toEqual(['known']);
  });
});

it('keeps what a listener makes of stored text, unless that is a password', async () => {
  class Credentials {
    @Column({ name: 'password' }) password!: string;
  }

  @Entity('accounts')
  class Member {
    @PrimaryGeneratedColumn() id!: number;
    @Column() email!: string;
    @Column() name!: string;
    @Column() slug!: string;
    @Column(() => Credentials, { prefix: false }) credentials!: Credentials;

    @AfterLoad() mask() {
      this.credentials.password = '***';
    }

    @BeforeUpdate() prepare() {
      if (this.slug === 'new') this.slug = 'named';
      this.credentials.password = `hash(${this.credentials.password})`;
    }
  }

  class Names {
    @Allow() email!: string;
    @Allow() name!: string;
  }

  const db = await createDatabase('SQLite', [
    ...SCHEMA,
    "INSERT INTO accounts (email, password, slug) VALUES ('a', 'hash(one)', 'new')",
  ]);
  const { importCsv } = await serve(db, {
    importers: [defineImporter({ name: 't', entity: Member, dto: Names, listeners: true })],
  });
  await importCsv(csv('email,name', 'a,Ann'), { mode: 'update' });
  expect(await db.query('SELECT name, password, slug FROM accounts')).toEqual([
    ['Ann', 'hash(one)', 'named'],
  ]);
});

it('names at start-up what it would skip, until the importer says yes or no', async () => {
  const { warnings } = await start('SQLite');
  expect(warnings).toEqual([
    expect.stringMatching(
      /"t" skips .*: Account.prepare, Account.join, Account.greet, Account.count, AuditSubscriber.beforeInsert, AuditSubscriber.afterUpdate\./,
    ),
  ]);
  expect((await start('SQLite', { listeners: false })).warnings).toEqual([]);
});

it('gets a validator from the container that the host sets after creating its app', async () => {
  @Injectable()
  class Banned {
    emails = ['bad'];
  }

  @ValidatorConstraint()
  @Injectable()
  class NotBanned {
    constructor(private readonly banned: Banned) {}

    validate(email: string) {
      return !this.banned.emails.includes(email);
    }
  }

  class CheckedRow {
    @Validate(NotBanned) email!: string;
    @Allow() slug!: string;
  }

  defer(() => useContainer(undefined));
  const prepare = (app) => useContainer(app, { fallbackOnErrors: true });
  const { importCsv } = await start(
    'SQLite',
    { dto: CheckedRow },
    { providers: [Banned, NotBanned], prepare },
  );
  const { sheet, problems } = await importCsv(csv('email,slug', 'good,a', 'bad,b'));
  expect([sheet.created, problems]).toEqual([1, [[3, 'email', 'rule_failed']]]);
});
