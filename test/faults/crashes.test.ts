import { readFileSync } from 'node:fs';
import { scratchFile } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import { createDatabase, onEachDatabase } from '../support/databases.js';
import { NUMBERS_TABLE, numbersCsv } from '../support/rowgate.js';

/** Kills whichever server checks a batch, and notes that in the file beside it. */
const DEADLY_IMPORTER = `
  import { appendFileSync } from 'node:fs';
  import { IsInt } from 'class-validator';
  import { defineImporter } from 'rowgate';
  import { Column, Entity, PrimaryColumn } from 'typeorm';

  @Entity('t') class Item { @PrimaryColumn('int') id; @Column('int') n; }
  class Row { @IsInt() n; }

  function checkBatch() {
    appendFileSync(process.env.DEATHS, 'x');
    process.kill(process.pid, 'SIGKILL');
  }
  export const importers = [defineImporter({ name: 'items', entity: Item, dto: Row, checkBatch })];
`;

onEachDatabase((engine) => {
  it('stops a job that has killed its server three times', async () => {
    const db = await createDatabase(engine, [NUMBERS_TABLE]);
    const deaths = scratchFile('deaths', '');
    const config = scratchFile('importers.ts', DEADLY_IMPORTER);
    const args = ['import', scratchFile('a.csv', numbersCsv(5)), '--to', 'items', '--background'];

    expect(
      await rowgate([...args, '--config', config, '--database', db.url, '--json'], {
        env: { DEATHS: deaths },
      }),
    ).toMatchObject({
      code: 1,
      json: { status: 'interrupted', reason: expect.stringContaining('died 3 times') },
    });
    expect(readFileSync(deaths, 'utf8')).toBe('xxx');
  });
});
