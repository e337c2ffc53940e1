import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { RowgateModule } from '#importer';
import { connectDatabase } from '../../apps/server/src/connect-database.js';
import { parseDatabaseUrl } from '../../apps/server/src/database-url.js';
import { defer } from './cleanup.js';
import { createDatabase, type Engine } from './databases.js';
import { clientOf, connect, type Setup } from './rowgate.js';

/** A server on a new database, where a test signs in as any user that it describes. */
export async function startTenants(
  engine: Engine,
  schema: string[],
  { importers = [], entities = [], tables }: Setup,
) {
  const db = await createDatabase(engine, schema);
  const dataSource = await connectDatabase(parseDatabaseUrl(db.url), { entities });
  const rowgate = RowgateModule.forRoot({
    dataSource,
    path: '/',
    importers,
    tables,
    authenticate: (token) => JSON.parse(token ?? 'null'),
  });
  const app = await NestFactory.create(rowgate, {
    logger: ['error'],
    abortOnError: false,
    forceCloseConnections: true,
  });
  defer(async () => {
    await app.close();
    await dataSource.destroy();
  });
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  return { db, signIn: async (user: object) => clientOf(await connect(url, JSON.stringify(user))) };
}
