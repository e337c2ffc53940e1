import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { ConsoleLogger, type LogLevel } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { InternalOptions } from '#importer';
import { messageOf, RowgateError } from '#protocol';
import { createAuthenticator } from './authenticate.js';
import { loadConfigFile, type CodeConfig } from './config-file.js';
import { connectDatabase } from './connect-database.js';
import { parseDatabaseUrl } from './database-url.js';
import { serveDashboard } from './http.js';
import { SAMPLE_DATABASE, SAMPLE_IMPORTERS, SAMPLE_MIGRATIONS } from './samples/index.js';
import { ServerModule } from './server.module.js';
import { checkSettings, type ServerSettings } from './settings.js';

export interface RunningServer {
  url: string;
  /** Where rows go, for people to read. */
  database: string;
  close(): Promise<void>;
}

const NO_CODE: CodeConfig = { importers: [], entities: [] };

/** `code` stands in for a config file when the caller already holds the importers. */
export async function startServer(
  settings: ServerSettings,
  code?: CodeConfig,
): Promise<RunningServer> {
  checkSettings(settings);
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
    ...(samples && SAMPLE_MIGRATIONS),
  });

  try {
    const app = await listen(settings, {
      dataSource,
      path: '/',
      importers,
      tables: settings.tables ?? 'all',
      createTables: true,
      window: settings.window,
      retentionDays: settings.retentionDays,
      adoptsJobs: !settings.isPrivate,
      authenticate: createAuthenticator(settings),
      allowedHosts: [settings.host, ...(settings.allowedHosts ?? [])],
      allowedOrigins: settings.allowedOrigins,
      info: { database: target.description, samples },
    });
    const close = async (): Promise<void> => {
      await app.close();
      await dataSource.destroy();
    };
    return {
      url: urlOf(app.getHttpServer().address() as AddressInfo),
      database: target.description,
      close,
    };
  } catch (error) {
    await dataSource.destroy();
    throw error;
  }
}

async function listen(
  { host, port, isPrivate }: ServerSettings,
  options: InternalOptions,
): Promise<NestExpressApplication> {
  // Nest stays quiet until it is up: a failure to start is the caller's to report, in one line.
  const app = await NestFactory.create<NestExpressApplication>(ServerModule.forRoot(options), {
    logger: false,
    abortOnError: false,
    bodyParser: false,
    forceCloseConnections: true,
  });
  const logLevels: LogLevel[] = isPrivate ? [] : ['warn', 'error', 'fatal'];
  app.useLogger(new ConsoleLogger({ prefix: 'Rowgate', logLevels, colors: process.stderr.isTTY }));
  serveDashboard(app, options);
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
  return app;
}

function urlOf({ address, family, port }: AddressInfo): string {
  if (address === '0.0.0.0' || address === '::') return `http://localhost:${port}`;
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
}
