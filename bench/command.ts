import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import type { Measurement } from './suite.js';

export const COMMAND = fileURLToPath(new URL('../dist/apps/cli/src/main.js', import.meta.url));
export const CODE_IMPORTERS = fileURLToPath(new URL('importers.js', import.meta.url));

export interface CommandRun extends Measurement {
  id: string;
}

/** Times the built command from its start to its exit. */
export async function runCommand(args: string[], expectedCode = 0): Promise<CommandRun> {
  const start = performance.now();
  const child = spawn(process.execPath, [COMMAND, ...args, '--json']);
  const [stdout, stderr] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  const seconds = (performance.now() - start) / 1000;
  if (child.exitCode !== expectedCode)
    throw new Error(`rowgate ended with ${String(child.exitCode)}:\n${stderr}`);

  const { id, peakMemory } = JSON.parse(stdout) as {
    id: string;
    peakMemory: Record<string, number>;
  };
  return { id, seconds, memory: peakMemory };
}
