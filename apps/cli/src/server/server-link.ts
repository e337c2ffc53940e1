import { Connection } from '#client';
import { UsageError } from '../exit-codes.js';
import type { ServerOptions } from '../options.js';
import { startPrivateServer } from './private-server.js';

export interface ServerLink {
  connection: Connection;
  /** Resolves with a private server's peak memory in bytes. It may be called more than once. */
  close(): Promise<number | undefined>;
}

/** Reaches the server named by `--url`, or starts a private one on `--database`. */
export async function withServer<Result>(
  options: ServerOptions,
  work: (link: ServerLink) => Promise<Result>,
): Promise<Result> {
  const link = await openLink(options);
  try {
    return await work(link);
  } finally {
    await link.close();
  }
}

async function openLink(options: ServerOptions): Promise<ServerLink> {
  if (options.url !== undefined) {
    const connection = await Connection.open({ url: options.url, token: options.token });
    const close = (): Promise<undefined> => {
      connection.close();
      return Promise.resolve(undefined);
    };
    return { connection, close };
  }
  // Falling back on the sample database would let a cron job succeed into the wrong place.
  if (!options.database) {
    throw new UsageError('Say where to work: --url for a running server, or --database.');
  }

  const server = await startPrivateServer(options);
  const connection = await Connection.open(server).catch(async (error: unknown) => {
    await server.stop();
    throw error;
  });
  // Nothing will bring a private server back, so there is no use in waiting for it.
  void server.exited.then(() => connection.close());
  return {
    connection,
    close() {
      connection.close();
      return server.stop();
    },
  };
}
