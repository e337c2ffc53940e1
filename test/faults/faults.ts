import type { MariaDb } from '../support/mariadb.js';
import type { TestRedis } from '../support/redis.js';
import type { World } from './world.js';

/** By name. Each resolves once the damage is done, and leaves its repair to go on. */
export type Faults = Record<string, () => Promise<void> | void>;

export function faultsOf(world: World, mariaDb: MariaDb, redis?: TestRedis): Faults {
  const faults: Faults = {
    'kill the client': () => world.killClient(),
    "cut the client's line": () => world.line.cut(),
    "cut the database's line": () => world.gate.cut(),

    async 'kill the server'() {
      await world.signalServer('SIGKILL');
      world.gate.cut();
      world.mend(world.startServer);
    },

    'stop the server'() {
      const stopped = world.signalServer('SIGTERM');
      world.mend(async () => {
        expect((await stopped).code).toBe(0);
        await world.startServer();
      });
    },

    async 'kill MariaDB'() {
      await mariaDb.kill();
      world.gate.cut();
      world.mend(mariaDb.restart);
    },
  };
  if (redis) {
    faults['kill Redis'] = async () => {
      await redis.kill();
      world.mend(redis.start);
    };
  }
  return faults;
}
