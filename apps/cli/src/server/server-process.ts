import { fork } from 'node:child_process';
import { once } from 'node:events';
import { RowgateError } from '#protocol';
import type { ServerSettings } from '#server';

export type ChildMessage =
  | { type: 'ready'; url: string }
  | { type: 'refused'; message: string; isOutage: boolean }
  | { type: 'stopped'; peakMemory: number };

export interface ServerProcess {
  url: string;
  /** Resolves with the most memory that the server used, in bytes, if it lived to tell. */
  stop(): Promise<number | undefined>;
  /** Resolves when the process has ended, asked to or not. */
  exited: Promise<unknown>;
}

export async function forkServer(settings: ServerSettings): Promise<ServerProcess> {
  const child = fork(new URL('./private-server-process.js', import.meta.url), {
    // Whatever it prints goes to standard error, so that `--json` stays clean.
    stdio: ['ignore', 2, 2, 'ipc'],
  });
  const exited = once(child, 'exit');
  const nextMessage = async (): Promise<ChildMessage | undefined> => {
    const [message] = await Promise.race([once(child, 'message'), exited.then(() => [])]);
    return message as ChildMessage | undefined;
  };

  child.send(settings);

  const first = await nextMessage();
  if (first?.type !== 'ready') {
    const { message = 'The private server did not start.', isOutage = false } =
      first?.type === 'refused' ? first : {};
    throw new RowgateError(isOutage ? 'database_unavailable' : 'bad_configuration', message);
  }
  const stop = async (): Promise<number | undefined> => {
    if (!child.connected) return undefined;
    child.send('stop', () => undefined);
    const last = await nextMessage();
    await exited;
    return last?.type === 'stopped' ? last.peakMemory : undefined;
  };
  return { url: first.url, stop, exited };
}
