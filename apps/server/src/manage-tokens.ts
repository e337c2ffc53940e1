import 'reflect-metadata';
import { startDatabase } from '#importer';
import { connectDatabase } from './connect-database.js';
import { parseDatabaseUrl } from './database-url.js';
import { SAMPLE_DATABASE } from './samples/index.js';
import { NamedTokens } from './stores/named-tokens.js';

/** Works on the database itself, with no server: whoever can reach it may make the first token. */
export async function withTokens<Result>(
  { database = SAMPLE_DATABASE, mustExist }: { database?: string; mustExist: boolean },
  work: (tokens: NamedTokens, description: string) => Promise<Result>,
): Promise<Result> {
  const target = parseDatabaseUrl(database, mustExist);
  const dataSource = await connectDatabase(target, {});
  try {
    const opened = await startDatabase({ dataSource });
    return await work(new NamedTokens(opened), target.description);
  } finally {
    await dataSource.destroy();
  }
}
