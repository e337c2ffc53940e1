import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { COMMAND } from './command.js';

const TICKS_PER_SECOND = 100;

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

/** The most resident bytes that a process has had. Linux only. */
export function peakOf(pid: number): number {
  return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024;
}

/** The processor time that a process has used, in all its threads. Linux only. */
export function cpuSecondsOf(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
    .replace(/^.*\) /, '')
    .split(' ');
  const [user, system] = [Number(fields[11]), Number(fields[12])];
  return (user + system) / TICKS_PER_SECOND;
}
