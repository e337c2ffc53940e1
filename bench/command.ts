import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import type { Measurement } from './suite.js';

export const COMMAND = benchPath('../dist/apps/cli/src/main.js');
export const CODE_IMPORTERS = benchPath('importers.js');
const USAGE_PROBE = new URL('usage-probe.js', import.meta.url).href;

export interface ProgramRun extends Measurement {
  output: string;
}

interface Usage {
  process: string;
  cpu: number;
  memory: number;
}

export function benchPath(relative: string): string {
  return fileURLToPath(new URL(relative, import.meta.url));
}

/** Times the built command from its start to its exit. */
export async function runCommand(
  args: string[],
  expectedCode = 0,
): Promise<Measurement & { id: string }> {
  const run = await runProgram(COMMAND, [...args, '--json'], expectedCode);
  return { ...run, id: (JSON.parse(run.output) as { id: string }).id };
}

/** Times a Node program from its start to its exit, with what it and its own server used. */
export async function runProgram(
  path: string,
  args: string[],
  expectedCode = 0,
): Promise<ProgramRun> {
  const folder = mkdtempSync(join(tmpdir(), 'rowgate-usage-'));
  const usageFile = join(folder, 'usage');
  try {
    const start = performance.now();
    const child = spawn(process.execPath, ['--import', USAGE_PROBE, path, ...args], {
      env: { ...process.env, USAGE_PROBE_FILE: usageFile },
    });
    const [output, errors] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ]);
    const seconds = (performance.now() - start) / 1000;
    if (child.exitCode !== expectedCode)
      throw new Error(`${path} ended with ${String(child.exitCode)}:\n${errors}`);
    return { output, seconds, ...readUsage(usageFile) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function readUsage(path: string): Pick<Measurement, 'cpu' | 'memory'> {
  const lines = readFileSync(path, 'utf8').trim().split('\n');
  const usages = lines.reverse().map((line) => JSON.parse(line) as Usage);
  return {
    cpu: Object.fromEntries(usages.map(({ process, cpu }) => [process, cpu])),
    memory: Object.fromEntries(usages.map(({ process, memory }) => [process, memory])),
  };
}
