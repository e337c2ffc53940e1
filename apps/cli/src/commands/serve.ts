import { once } from 'node:events';
import type { Limits } from '#protocol';
import { startServer, type ServerSettings } from '#server';
import { limitsFrom } from '../common/limit-options.js';
import { collectSoonerFromNow } from '../common/memory.js';
import { webhookFrom, type DatabaseOptions } from '../common/options.js';
import { print } from '../output/terminal.js';
import { stopInTime } from '../server/stop-in-time.js';

export interface ServeOptions
  extends DatabaseOptions, Partial<Limits>, Pick<ServerSettings, 'logLevel' | 'logFormat'> {
  host: string;
  port: number;
  redis?: string;
  jobs?: ServerSettings['jobs'];
  allowHost?: string[];
  allowOrigin?: string[];
  trustProxy?: string[];
}

export async function serve({ allowHost, allowOrigin, ...settings }: ServeOptions): Promise<void> {
  const server = await startServer({
    ...settings,
    limits: limitsFrom(settings),
    trustedProxies: settings.trustProxy?.filter((range) => range !== 'none'),
    token: process.env.ROWGATE_TOKEN,
    webhook: webhookFrom(settings),
    allowedHosts: allowHost,
    allowedOrigins: allowOrigin,
  });
  collectSoonerFromNow();
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  print(`Rowgate is running at ${server.url}`);
  print(`Database: ${server.database}`);
  if (settings.jobs === 'only') print('It is a worker: it runs jobs, and serves no pages.');
  if (!server.needsToken)
    print(
      'Open to everyone on this machine. To require sign-in: rowgate token create NAME --role admin',
    );
  await stopped;
  stopInTime();
  await server.close();
}
