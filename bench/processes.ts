// What running processes have used. Linux only.
import { readFileSync, writeFileSync } from 'node:fs';
import { including, type Measurement } from './suite.js';

const TICKS_PER_SECOND = 100;
const RESET_PEAK = '5';

/** The most resident bytes that a process has had. */
export function peakOf(pid: number): number {
  return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024;
}

/** The processor time that a process has used, in all its threads. */
export function cpuSecondsOf(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
    .replace(/^.*\) /, '')
    .split(' ');
  const [user, system] = [Number(fields[11]), Number(fields[12])];
  return (user + system) / TICKS_PER_SECOND;
}

/** Adds what a process used during `work` to its measurement. */
export async function watching(
  name: string,
  pid: number,
  work: () => Promise<Measurement>,
): Promise<Measurement> {
  writeFileSync(`/proc/${pid}/clear_refs`, RESET_PEAK);
  const before = cpuSecondsOf(pid);
  return including(await work(), {
    cpu: { [name]: cpuSecondsOf(pid) - before },
    memory: { [name]: peakOf(pid) },
  });
}
