// A process of its own, since jest can't load Fastify's ES modules on Node 20.
import 'reflect-metadata';
import process from 'node:process';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { RowgateModule } from 'rowgate';
import { DataSource } from 'typeorm';

const dataSource = new DataSource({ type: 'better-sqlite3', database: ':memory:' });
await dataSource.initialize();
await dataSource.query('CREATE TABLE t (id INTEGER PRIMARY KEY, n INT)');

const rowgate = RowgateModule.forRoot({
  dataSource,
  authenticate: 'open-to-anyone',
  tables: ['t'],
});
const app = await NestFactory.create(rowgate, new FastifyAdapter(), { logger: ['error'] });
await app.listen(0, '127.0.0.1');
process.send(await app.getUrl());
process.once('disconnect', () => app.close());
