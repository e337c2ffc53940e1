import { scratchFile } from '../support/cleanup.js';
import { startCommand } from '../support/command.js';
import { numbersCsv } from '../support/rowgate.js';
import { freePort } from '../support/wait.js';

it.each([
  ['--url', (port: number) => `http://127.0.0.1:${port}`],
  ['--database', (port: number) => `mysql://root:hunter2@127.0.0.1:${port}/shop`],
])('says at once what it waits for at a wrong %s, and how not to', async (flag, address) => {
  const port = await freePort();
  const path = scratchFile('rows.csv', numbersCsv(1));
  const command = startCommand(['import', path, '--to', 't', flag, address(port)]);
  await command.says(/Waiting up to 120 s.*--reconnect-seconds 0/);
  expect(command.output.stderr).toContain(`127.0.0.1:${port}`);
  expect(command.output.stderr).not.toContain('hunter2');

  command.child.kill('SIGINT');
  expect((await command.done).code).not.toBe(0);
});
