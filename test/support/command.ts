import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { defer } from './cleanup.js';
import { JOINED_COMMAND } from './joined-command.js';
import { waitFor } from './wait.js';

const MAIN = resolve('dist/apps/cli/src/main.js');

/** Importers in code must share the command's copy of TypeORM, so they need the command as it ships. */
function mainFor(args: string[]): string {
  return args.includes('--config') ? MAIN : JOINED_COMMAND;
}

interface CommandOptions {
  env?: Record<string, string>;
  cwd?: string;
  /** Another script to run in the command's place. */
  main?: string;
  input?: string | Uint8Array;
}

/** Runs the built `rowgate` command, free of any Rowgate settings in the test's own environment. */
export function startCommand(
  args: string[],
  { env, cwd, input = '', main = mainFor(args) }: CommandOptions = {},
) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(ROWGATE_|DATABASE_URL|REDIS_URL|PORT$)/.test(name),
  );
  const child = spawn(process.execPath, [main, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
  });
  child.stdin.on('error', () => undefined).end(input);
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));

  const done = once(child, 'close').then(([code]) => ({
    code,
    ...output,
    json:
      args[0] !== 'serve' && output.stdout.startsWith('{') ? JSON.parse(output.stdout) : undefined,
  }));
  defer(() => {
    child.kill('SIGKILL');
    return done;
  });
  const says = (pattern: RegExp) =>
    waitFor(
      `the command to say ${pattern}`,
      () => pattern.exec(output.stdout + output.stderr) ?? undefined,
    );
  return { child, done, says, output };
}

export function rowgate(args: string[], options?: CommandOptions) {
  return startCommand(args, options).done;
}

export async function startServeCommand(args: string[], options?: CommandOptions) {
  const command = startCommand(['serve', '--port', '0', ...args], options);
  const [, url] = await command.says(/running at (\S+)\n/);
  return { ...command, url };
}
