import { describeMariaDb, isMysql } from '../support/databases.js';
import { startMariaDb, type MariaDb } from '../support/mariadb.js';
import { describeRedis, startRedis } from '../support/redis.js';
import { Dealer } from './dealer.js';
import { faultsOf, type Services } from './faults.js';
import type { Moment } from './gate.js';
import { gatedMariaDb, gatedSqlite, type GatedDatabase } from './gated-database.js';
import { prepareRound } from './round.js';
import {
  importStations,
  isAllOrNothing,
  undoStations,
  type Kind,
  type Station,
} from './stations.js';
import { startWorld } from './world.js';

const SEED = Number(process.env.FAULT_SEED ?? 1);
const KINDS: Kind[] = ['live', 'background', 'atomic', 'replace'];
const MOMENTS: Moment[] = ['before', 'after'];
/** As many as a live import and its undo have stations for. */
const MOST_IN_A_ROUND = 9;

/** Half are for each of a database's two configurations. */
function faultCounts(usual: number): [number, number] {
  const count = Number(process.env.FAULT_COUNT ?? usual);
  return [Math.ceil(count / 2), Math.floor(count / 2)];
}

function timeFor(faults: number): number {
  return 60_000 + faults * 20_000;
}

async function survive(
  database: GatedDatabase,
  dealer: Dealer,
  count: number,
  services: Services = {},
): Promise<void> {
  const serverArgs = services.redis ? ['--redis', services.redis.url] : [];
  const world = await startWorld(database, { serverArgs, restartsOften: true });
  const faults = faultsOf(world, services);
  const deck = dealer.deck(
    Object.keys(faults).flatMap((name) => MOMENTS.map((moment) => ({ name, moment }))),
  );
  const kinds = dealer.deck(KINDS);
  const story: string[] = [];

  async function runThrough(stations: Station[], run: () => Promise<void>, check?: typeof run) {
    for (const station of stations) {
      const { name, moment } = deck.next().value;
      async function spring() {
        await world.mended();
        world.mend(async () => check?.());
        await world.mended();
        story.push(`${name} ${moment} the commit of ${station.name}`);
        await faults[name]();
      }
      // A repair or check that has failed is reported by the round.
      world.gate.traps.push({ ...station, moment, spring: () => spring().catch(() => undefined) });
    }
    await run();
    expect(world.gate.traps).toHaveLength(0);
  }

  try {
    for (let left = count, rounds = 0; left > 0; rounds++) {
      // Even a short run is shared out among all the kinds.
      const share = Math.min(MOST_IN_A_ROUND, Math.ceil(left / Math.max(1, KINDS.length - rounds)));
      left -= share;
      const kind = kinds.next().value;
      story.push(`A new import: ${kind}`);
      const { importIt, undoIt, expectAllOrNothing } = await prepareRound(world, dealer, kind);
      const [importing, undoing] = [importStations(kind), undoStations(kind)];
      const chosen = dealer.some([...importing, ...undoing], share);
      const among = (stations: Station[]) => stations.filter((each) => chosen.includes(each));
      const checkIf = (applies: boolean) => (applies ? expectAllOrNothing : undefined);
      await runThrough(among(importing), importIt, checkIf(isAllOrNothing(kind)));
      await runThrough(among(undoing), undoIt, checkIf(kind === 'replace'));
    }
  } catch (error) {
    console.error(`With seed ${SEED}, after:\n${story.slice(-MOST_IN_A_ROUND - 1).join('\n')}`);
    throw error;
  }
}

// The usual counts are those of every fault, before and after a commit, in each configuration.
describe(`every row goes in once and comes out again, with seed ${SEED}`, () => {
  describe('SQLite', () => {
    const [withLog, withJournal] = faultCounts(16);

    it(
      `through ${withLog} faults, with a write-ahead log`,
      async () => survive(await gatedSqlite('WAL'), new Dealer(SEED), withLog),
      timeFor(withLog),
    );

    it(
      `through ${withJournal} faults, with a rollback journal`,
      async () => survive(await gatedSqlite('DELETE'), new Dealer(~SEED), withJournal),
      timeFor(withJournal),
    );
  });

  describeMariaDb(isMysql ? 'MySQL' : 'MariaDB', () => {
    const [alone, withRedis] = faultCounts(28);
    let databaseServer: MariaDb;
    beforeAll(async () => {
      // The logs are still written at each commit. Only a power cut needs them flushed.
      const flags = ['--innodb-flush-log-at-trx-commit=2', '--sync-binlog=0'];
      databaseServer = await startMariaDb(flags, process.env.TEST_MYSQLD);
    });
    afterAll(() => databaseServer.stop());

    it(
      `through ${alone} faults`,
      async () => {
        const database = await gatedMariaDb(databaseServer.port);
        await survive(database, new Dealer(SEED), alone, { databaseServer });
      },
      timeFor(alone),
    );

    describeRedis('with Redis', () => {
      it(
        `through ${withRedis} faults`,
        async () => {
          const database = await gatedMariaDb(databaseServer.port);
          const services = { databaseServer, redis: await startRedis() };
          await survive(database, new Dealer(~SEED), withRedis, services);
        },
        timeFor(withRedis),
      );
    });
  });
});
