import type { MariaDb } from '../support/mariadb.js';
import type { TestRedis } from '../support/redis.js';
import type { World } from './world.js';

/** By name. Each resolves once the damage is done, and leaves its repair to go on. */
export type Faults = Record<string, () => Promise<void> | void>;

/** The processes that a server depends on. With SQLite there are none. */
export interface Services {
  databaseServer?: MariaDb;
  redis?: TestRedis;
}

export function faultsOf(world: World, { databaseServer, redis }: Services): Faults {
  const faults: Faults = {
    'kill the client': () => world.killClient(),
    "cut the client's line": () => world.line.cut(),

    async 'kill the server'() {
      await world.signalServer('SIGKILL');
      world.gate.cut();
      world.mend(world.startServer);
    },

    'stop the server'() {
      const stopped = world.signalServer('SIGTERM');
      world.mend(async () => {
        const { code, stderr } = await stopped;
        // A batch in hand can meet the next trap, which holds its commit until this server has
        // gone. To the server that is a database that hangs, so it has to break off.
        const brokeOff = world.gate.isHolding() && stderr.includes('was broken off');
        expect(code).toBe(brokeOff ? 1 : 0);
        await world.startServer();
      });
    },
  };
  if (databaseServer) {
    faults["cut the database's line"] = () => world.gate.cut();
    faults['kill the database'] = async () => {
      await databaseServer.kill();
      world.gate.cut();
      world.mend(databaseServer.restart);
    };
  }
  if (redis) {
    faults['kill Redis'] = async () => {
      await redis.kill();
      world.mend(redis.start);
    };
  }
  return faults;
}
