import 'reflect-metadata';
import { Global, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { io } from 'socket.io-client';
import { DataSource } from 'typeorm';
import { RowgateModule } from '#importer';
import { PROTOCOL_VERSION } from '#protocol';
import { defer } from '../support/cleanup.js';
import type { TestDatabase } from '../support/databases.js';
import { Good, Shelf } from './shop.js';

/** As a host would have it: none of the standalone server's driver settings. */
export async function plainDataSource({ url }: TestDatabase, options = {}) {
  const target = url.startsWith('sqlite:')
    ? { type: 'better-sqlite3', database: url.slice('sqlite:'.length) }
    : { type: 'mysql', url };
  const dataSource = new DataSource({ ...target, entities: [Good, Shelf], ...options });
  defer(() => dataSource.isInitialized && dataSource.destroy());
  return dataSource.initialize();
}

/** A Nest app that shares its data source as TypeOrmModule does. `rowgate` is options or a module. */
export async function startHost(dataSource, rowgate, { prepare, ...metadata } = {}) {
  @Global()
  @Module({ providers: [{ provide: DataSource, useValue: dataSource }], exports: [DataSource] })
  class DataModule {}

  @Module({
    imports: [DataModule, rowgate.module ? rowgate : RowgateModule.forRoot(rowgate)],
    ...metadata,
  })
  class HostModule {}

  const settings = { logger: false, abortOnError: false };
  const app = await NestFactory.create(HostModule, settings);
  let closed;
  const close = () => (closed ??= app.close());
  defer(close);
  await prepare?.(app);
  await app.listen(0, '127.0.0.1');
  const origin = await app.getUrl();
  return { app, origin, url: `${origin}/rowgate`, close };
}

/** A bare socket that keeps all that it hears. `refusal` is set if it was not let in. */
export async function openSocket(url: string, token?: string, extraHeaders = {}) {
  const { origin, pathname } = new URL(url);
  const socket = io(origin, {
    path: `${pathname.replace(/\/$/, '')}/rowgate.io`,
    transports: ['websocket'],
    auth: { version: PROTOCOL_VERSION, token },
    extraHeaders,
    forceNew: true,
    reconnection: false,
  });
  defer(() => socket.close());
  const heard = [];
  socket.onAny((event, body) => heard.push([event, body]));
  const refusal = await new Promise((resolve) => {
    socket.on('connect', resolve).on('connect_error', (error) => resolve(error.data ?? error));
  });
  const ask = (event, body = {}) => socket.timeout(20_000).emitWithAck(event, body);
  return { socket, heard, refusal, ask };
}
