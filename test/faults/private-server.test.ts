import { execFileSync } from 'node:child_process';
import { scratchFile } from '../support/cleanup.js';
import { startCommand } from '../support/command.js';
import { createDatabase, describeMariaDb } from '../support/databases.js';
import { expectNumbers, NUMBERS_TABLE, numbersCsv } from '../support/rowgate.js';
import { startCommitGate } from './commit-gate.js';
import { becomes, ROWS, writing } from './stations.js';

describeMariaDb('MariaDB', () => {
  it("sees a job through its private server's death and a lost database", async () => {
    const db = await createDatabase('MariaDB', [NUMBERS_TABLE]);
    const gate = await startCommitGate(db.url);
    const path = scratchFile('rows.csv', numbersCsv(ROWS));
    const command = startCommand(['import', path, '--to', 't', '--atomic', '--database', gate.url]);
    function killItsServer(): void {
      const child = execFileSync('pgrep', ['-P', `${command.child.pid}`], { encoding: 'utf8' });
      process.kill(Number.parseInt(child), 'SIGKILL');
      gate.cut();
    }
    gate.traps.push(
      { ...writing(1), moment: 'before', spring: killItsServer },
      { ...becomes('completed'), moment: 'after', spring: gate.cut },
    );

    expect(await command.done).toMatchObject({ code: 0 });
    expect(gate.traps).toEqual([]);
    await expectNumbers(db, ROWS);
  });
});
