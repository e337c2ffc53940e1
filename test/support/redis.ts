import { defer } from './cleanup.js';
import { startRedisServer } from './redis-server.js';

const { TEST_REDIS_SERVER, TEST_MARIADB_PORT } = process.env;

/** Redis is only ever used with MariaDB. */
export const describeRedis = TEST_REDIS_SERVER && TEST_MARIADB_PORT ? describe : describe.skip;

export type TestRedis = Awaited<ReturnType<typeof startRedisServer>>;

/** A Redis of its own for the current test. */
export async function startRedis(options?: { password?: string }): Promise<TestRedis> {
  const redis = await startRedisServer(options);
  defer(redis.kill);
  return redis;
}
