import { defer } from '../support/cleanup.js';
import { startCommand } from '../support/command.js';
import { startProxy } from '../support/proxy.js';
import { freePort } from '../support/wait.js';
import type { Gate } from './gate.js';
import type { GatedDatabase } from './gated-database.js';

type Command = ReturnType<typeof startCommand>;
export type World = Awaited<ReturnType<typeof startWorld<Gate>>>;

const DEATHS_THAT_STOP_A_JOB = 3;

/** A client, a line, a server, a gate and a database, each of which can be broken and mended. */
export async function startWorld<ItsGate extends Gate>(
  { gate, url: databaseUrl, query }: GatedDatabase<ItsGate>,
  { serverArgs = [] as string[], restartsOften = false } = {},
) {
  const port = await freePort();
  const serverUrl = `http://127.0.0.1:${port}`;
  const line = await startProxy(serverUrl);
  let server: Command;
  let client: Command | undefined;
  let deaths = 0;
  let mending: Promise<unknown> = Promise.resolve();
  defer(() => mending);

  const args = ['serve', '--port', `${port}`, '--database', gate.url, ...serverArgs];
  const standBy = () => startCommand(args, { main: 'test/faults/standby.js', env: gate.env });
  let standby: Command | undefined;

  async function startServer(): Promise<void> {
    server = standby ?? standBy();
    standby = restartsOften ? standBy() : undefined;
    server.child.once('exit', (code) => (deaths += code === 0 ? 0 : 1));
    await server.says(/Standing by/);
    server.child.kill('SIGUSR2');
    const up = server.says(/running at/);
    const failed = server.done.then(({ stderr }) => Promise.reject(new Error(stderr)));
    await Promise.race([up, failed]);
  }
  await startServer();

  return {
    gate,
    line,
    serverUrl,
    databaseUrl,
    query,
    startServer,
    /** Repairs run beside whatever is going on, one after another. */
    mend: (repair: () => Promise<unknown>) => void (mending = mending.then(repair)),
    mended: () => mending,

    signalServer(signal: NodeJS.Signals) {
      server.child.kill(signal);
      return server.done;
    },

    /** Starts the client again, as a person would, if it is killed or the server's deaths stop its job. */
    async runClient(start: () => Command) {
      let deathsBefore = deaths;
      for (;;) {
        client = start();
        const result = await client.done;
        if (client.child.signalCode === 'SIGKILL') continue;
        if (!result.json?.reason?.includes(`died ${DEATHS_THAT_STOP_A_JOB} times`)) return result;
        expect(deaths - deathsBefore).toBeGreaterThanOrEqual(DEATHS_THAT_STOP_A_JOB);
        deathsBefore = deaths;
      }
    },

    async killClient(): Promise<void> {
      client?.child.kill('SIGKILL');
      await client?.done;
    },
  };
}
