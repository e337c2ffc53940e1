import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { COMMAND } from './command.js';

export interface BenchServer {
  url: string;
  pid: number;
}

/** Runs `rowgate serve` for as long as `work` lasts. */
export async function withServer<Result>(
  options: string[],
  work: (server: BenchServer) => Promise<Result>,
  nodeOptions: string[] = [],
): Promise<Result> {
  const server = spawn(
    process.execPath,
    [...nodeOptions, COMMAND, 'serve', '--port', '0', ...options],
    { stdio: ['ignore', 'pipe', 'inherit'] },
  );
  const exited = once(server, 'exit');
  // Even a crash of the benchmark must leave no server behind.
  const stop = (): boolean => server.kill();
  process.once('exit', stop);
  try {
    const [greeting] = (await once(server.stdout, 'data')) as [Buffer];
    server.stdout.resume();
    return await work({
      url: /http\S+/.exec(greeting.toString())?.[0] ?? '',
      pid: server.pid ?? 0,
    });
  } finally {
    process.off('exit', stop);
    stop();
    await exited;
  }
}
