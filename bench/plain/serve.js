// The baseline's server: `plainToInstance`, `await validate` and the query builder's defaults.
// It keeps no position and no undo record, and leaves out Nest, which would only slow its start.
import 'reflect-metadata';
import { createServer } from 'node:http';
import { plainToInstance, Type } from 'class-transformer';
import { validate } from 'class-validator';
import { Server } from 'socket.io';
import { DataSource } from 'typeorm';
import { customers } from '../../dist/apps/server/src/samples/customers.js';

const { entity, dto } = customers;
Type(() => Number)(dto.prototype, 'balance');
const database = new DataSource({ type: 'mysql', url: process.argv[2], entities: [entity] });
await database.initialize();

async function importRows(rows) {
  const valid = [];
  for (const row of plainToInstance(dto, rows)) {
    if ((await validate(row)).length === 0) valid.push(row);
  }
  await database.createQueryBuilder().insert().into(entity).values(valid).execute();
  return { failed: rows.length - valid.length };
}

const http = createServer();
new Server(http).on('connection', (socket) => {
  socket.on('rows', async (rows, acknowledge) => acknowledge(await importRows(rows)));
});
http.listen(0, '127.0.0.1', () => process.send(http.address().port));
process.on('disconnect', () => process.exit());
