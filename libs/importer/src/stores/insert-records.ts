import type { Dialect } from '../database/dialect.js';
import type { Session } from '../database/session.js';
import { inStatements } from '../database/statement-limits.js';

type OwnRecord = (string | number | null)[];

const RECORDS_PER_STATEMENT = 500;

/** Adds rows to one of Rowgate's own tables, in as many statements as their size calls for. */
export async function insertRecords(
  session: Session,
  dialect: Dialect,
  tableAndColumns: string,
  records: readonly OwnRecord[],
): Promise<void> {
  const runs = inStatements(dialect, records, { maxItems: RECORDS_PER_STATEMENT, sizeOf });
  for (const run of runs) {
    const tuples = run.map((record) => `(${record.map(() => '?').join(', ')})`);
    await session.execute(`INSERT INTO ${tableAndColumns} VALUES ${tuples.join(', ')}`, run.flat());
  }
}

function sizeOf(record: OwnRecord): number {
  return record.reduce<number>((size, value) => size + String(value).length + 4, 0);
}
