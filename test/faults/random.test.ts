import { describeMariaDb } from '../support/databases.js';
import { startMariaDb, type MariaDb } from '../support/mariadb.js';
import { describeRedis, startRedis, type TestRedis } from '../support/redis.js';
import type { Moment } from './commit-gate.js';
import { Dealer } from './dealer.js';
import { faultsOf } from './faults.js';
import { prepareRound } from './round.js';
import { importStations, undoStations, type Kind, type Station } from './stations.js';
import { startWorld } from './world.js';

const SEED = Number(process.env.FAULT_SEED ?? 1);
/** Half are for each configuration. By default, that is every fault before and after a commit. */
const FAULTS = Number(process.env.FAULT_COUNT ?? 28);
const TIMEOUT_MS = 60_000 + FAULTS * 10_000;
const KINDS: Kind[] = ['live', 'background', 'atomic'];
const MOMENTS: Moment[] = ['before', 'after'];
/** As many as a live import and its undo have stations for. */
const MOST_IN_A_ROUND = 9;

async function survive(mariaDb: MariaDb, count: number, redis?: TestRedis): Promise<void> {
  const serverArgs = redis ? ['--redis', redis.url] : [];
  const world = await startWorld(mariaDb, { serverArgs, restartsOften: true });
  const dealer = new Dealer(redis ? ~SEED : SEED);
  const faults = faultsOf(world, mariaDb, redis);
  const deck = dealer.deck(
    Object.keys(faults).flatMap((name) => MOMENTS.map((moment) => ({ name, moment }))),
  );
  const kinds = dealer.deck(KINDS);
  const story: string[] = [];

  async function runThrough(stations: Station[], run: () => Promise<void>, check?: typeof run) {
    for (const { name: place, catches } of stations) {
      const { name, moment } = deck.next().value;
      async function spring() {
        await world.mended();
        world.mend(async () => check?.());
        await world.mended();
        story.push(`${name} ${moment} the commit of ${place}`);
        await faults[name]();
      }
      // A repair or check that has failed is reported by the round.
      world.gate.traps.push({ catches, moment, spring: () => spring().catch(() => undefined) });
    }
    await run();
    expect(world.gate.traps).toHaveLength(0);
  }

  const share = Math.min(MOST_IN_A_ROUND, Math.ceil(count / KINDS.length));
  try {
    for (let left = count; left > 0; left -= share) {
      const kind = kinds.next().value;
      story.push(`A new import: ${kind}`);
      const round = await prepareRound(world, dealer, kind);
      const [importing, undoing] = [importStations(kind), undoStations()];
      const chosen = dealer.some([...importing, ...undoing], Math.min(share, left));
      const among = (stations: Station[]) => stations.filter((each) => chosen.includes(each));
      const check = kind === 'atomic' ? round.expectAllOrNothing : undefined;
      await runThrough(among(importing), round.importIt, check);
      await runThrough(among(undoing), round.undoIt);
    }
  } catch (error) {
    console.error(`With seed ${SEED}, after:\n${story.slice(-MOST_IN_A_ROUND - 1).join('\n')}`);
    throw error;
  }
}

describeMariaDb(`every row goes in once and comes out again, with seed ${SEED}`, () => {
  let mariaDb: MariaDb;
  beforeAll(async () => {
    // The log is still written at each commit. Only a power cut needs it flushed.
    mariaDb = await startMariaDb(['--innodb-flush-log-at-trx-commit=2']);
  });
  afterAll(() => mariaDb.stop());
  const [alone, withRedis] = [Math.ceil(FAULTS / 2), Math.floor(FAULTS / 2)];

  it(`through ${alone} faults`, () => survive(mariaDb, alone), TIMEOUT_MS);

  describeRedis('with Redis', () => {
    it(
      `through ${withRedis} faults`,
      async () => survive(mariaDb, withRedis, await startRedis()),
      TIMEOUT_MS,
    );
  });
});
