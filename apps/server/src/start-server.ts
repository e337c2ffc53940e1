import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import {
  type Database,
  describeError,
  type InternalOptions,
  poolSizeFor,
  startDatabase,
} from '#importer';
import { messageOf, RowgateError } from '#protocol';
import { createLogger, WARNINGS_ONLY } from './common/logging.js';
import { checkSettings, redisOptionOf, type ServerSettings } from './common/settings.js';
import { type CodeConfig, loadConfigFile } from './config-file.js';
import { connectDatabase } from './connect-database.js';
import { parseDatabaseUrl } from './database-url.js';
import { refuseForeignRequests } from './http.js';
import { createSampleTables, SAMPLE_DATABASE, SAMPLE_IMPORTERS } from './samples/index.js';
import { ServerModule } from './server.module.js';
import { SignIn } from './sign-in/sign-in.js';
import { Endpoint } from './webhook/endpoint.js';
import { startWebhook, type Webhook } from './webhook/start-webhook.js';

export interface RunningServer {
  url: string;
  /** Where rows go, for people to read. */
  database: string;
  needsToken: boolean;
  close(): Promise<void>;
}

const NO_CODE: CodeConfig = { importers: [], entities: [] };
/** How long a revoked token may go on working. Each check is a look-up or two by key. */
const RECHECK_MS = 2000;

/** `code` stands in for a config file when the caller already holds the importers. */
export async function startServer(
  settings: ServerSettings,
  code?: CodeConfig,
): Promise<RunningServer> {
  checkSettings(settings);
  const redis = redisOptionOf(settings);
  const endpoint = settings.webhook && new Endpoint(settings.webhook);
  const config =
    code ?? (settings.config === undefined ? NO_CODE : await loadConfigFile(settings.config));
  const samples = settings.database === undefined;
  const importers = [...(samples ? SAMPLE_IMPORTERS : []), ...config.importers];
  const target = parseDatabaseUrl(settings.database ?? SAMPLE_DATABASE, settings.mustExist);
  const dataSource = await connectDatabase(target, {
    entities: [
      ...importers.flatMap(({ entity }) => (typeof entity === 'function' ? entity : [])),
      ...config.entities,
    ],
    poolSize: poolSizeFor(settings.limits?.maxImports ?? 1),
  });

  let webhook: Webhook | undefined;
  const release = async (): Promise<void> => {
    await webhook?.close();
    await dataSource.destroy();
  };
  try {
    const database = await startDatabase({ dataSource });
    if (samples) await createSampleTables(database);
    const signIn = new SignIn(database, settings);
    // Nobody signs in to a worker.
    if (settings.jobs !== 'only') await signIn.start();
    webhook = endpoint && startWebhook(endpoint, database, settings.isPrivate);
    const app = await listen(settings, database, signIn, {
      dataSource,
      ownsDataSource: true,
      writePath: settings.writePath,
      path: '/',
      importers,
      tables: settings.tables ?? 'all',
      createTables: true,
      redis,
      window: settings.window,
      limits: settings.limits,
      trustedProxies: settings.trustedProxies,
      retentionDays: settings.retentionDays,
      adoptsJobs: !settings.isPrivate,
      lineage: settings.lineage,
      authenticate: (token) => signIn.authenticate(token),
      recheckMs: RECHECK_MS,
      allowedHosts: [settings.host, ...(settings.allowedHosts ?? [])],
      allowedOrigins: settings.allowedOrigins,
      onStandaloneEvent: webhook?.tell,
      info: { database: target.description, samples },
    });
    const close = async (): Promise<void> => {
      await app.close();
      await release();
    };
    return {
      url: urlOf(app.getHttpServer().address() as AddressInfo),
      database: target.description,
      needsToken: signIn.needsToken,
      close,
    };
  } catch (error) {
    await release();
    const { code, message } = describeError(error);
    throw code === 'database_unavailable' ? new RowgateError(code, message) : error;
  }
}

async function listen(
  { host, port, isPrivate, logLevel, logFormat }: ServerSettings,
  database: Database,
  signIn: SignIn,
  options: InternalOptions,
): Promise<NestExpressApplication> {
  // Nest stays quiet until it is up: a failure to start is the caller's to report, in one line.
  const app = await NestFactory.create<NestExpressApplication>(
    await ServerModule.forRoot(options, database, signIn, !isPrivate),
    {
      logger: false,
      abortOnError: false,
      bodyParser: false,
      forceCloseConnections: true,
    },
  );
  // Nest's account of its own start is of no use to an operator.
  app.useLogger(
    isPrivate
      ? WARNINGS_ONLY
      : createLogger({ logLevel: logLevel === 'none' ? 'none' : 'warn', logFormat }),
  );
  refuseForeignRequests(app, options);
  try {
    await app.listen(port, host);
  } catch (error) {
    await app.close();
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = isTaken
      ? 'something else is using it. Choose another with --port.'
      : messageOf(error);
    throw new RowgateError(
      'bad_configuration',
      `Can't listen on port ${port} of ${host}: ${cause}`,
    );
  }
  app.useLogger(!isPrivate && createLogger({ logLevel, logFormat }));
  return app;
}

function urlOf({ address, family, port }: AddressInfo): string {
  if (address === '0.0.0.0' || address === '::') return `http://localhost:${port}`;
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
}
