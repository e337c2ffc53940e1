// What someone does with the package in a folder of their own.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { defer, scratchFolder } from '../support/cleanup.js';
import { waitFor } from '../support/wait.js';

const BIN = 'node_modules/.bin/rowgate';
const OUR_SETTINGS =
  /^(ROWGATE_|DATABASE_URL$|PORT$|npm_(command|lifecycle|package|config_local_prefix))/;

function environment(more: Record<string, string>) {
  const inherited = Object.entries(process.env).filter(([name]) => !OUR_SETTINGS.test(name));
  return { ...Object.fromEntries(inherited), ...more };
}

export function attempt(cwd: string, [command, ...args]: string[], env = {}) {
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((done) => {
    const options = { cwd, env: environment(env), maxBuffer: 2 ** 26 };
    execFile(command, args, options, (error, stdout, stderr) =>
      done({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

export async function run(cwd: string, command: string[], env = {}) {
  const { code, stdout, stderr } = await attempt(cwd, command, env);
  if (code !== 0) throw new Error(`${command.join(' ')} gave ${code}:\n${stdout}\n${stderr}`);
  return stdout;
}

/** Packs what is built already. */
export async function pack() {
  const folder = scratchFolder();
  const command = ['npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', folder];
  const [{ filename, files }] = JSON.parse(await run(resolve('.'), command));
  const paths: string[] = files.map(({ path }: { path: string }) => path);
  return { tarball: join(folder, filename), paths };
}

/** Starts a program that says where it is running. */
export async function startProgram(cwd: string, [command, ...args]: string[]) {
  const child = spawn(command, args, { cwd, env: environment({ PORT: '0' }) });
  const closed = once(child, 'close');
  defer(() => child.kill('SIGKILL') && closed);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const says = (pattern: RegExp) =>
    waitFor(`the program to say ${pattern}`, () => {
      return pattern.exec(output) ?? (child.exitCode === null ? undefined : []);
    }).then((found) => (found.length > 0 ? found : Promise.reject(new Error(output))));
  const [, url] = await says(/running at (\S+)\n/);
  return { url, says };
}

export function importPeople(cwd: string, database = 'sqlite:data.db') {
  writeFileSync(join(cwd, 'people.csv'), 'name,age\nAda,36\nAlan,41\n');
  const target = ['--to', 't', '--create-table', '--database', database];
  return attempt(cwd, [BIN, 'import', 'people.csv', ...target, '--json']);
}

export async function expectCommandToWork(cwd: string, database?: string) {
  const imported = await importPeople(cwd, database);
  expect(imported).toMatchObject({ code: 0, stdout: expect.stringContaining('"created": 2') });

  const from = ['--database', database ?? 'sqlite:data.db'];
  await run(cwd, [BIN, 'generate', 't', ...from]);
  const config = ['--config', 'importers/t.importer.ts'];
  const { url } = await startProgram(cwd, [BIN, 'serve', ...(database ? from : [])]);
  const page = await (await fetch(url)).text();
  const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)![1], url));
  expect(script.headers.get('content-type')).toContain('javascript');

  const again = await run(cwd, [
    BIN,
    'import',
    'people.csv',
    '--to',
    't',
    ...from,
    ...config,
    '--json',
  ]);
  expect(JSON.parse(again).sheets[0].created).toBe(2);
}
