import { mkdtemp, open, rm, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Dialect } from '../database/dialect.js';
import type { Session } from '../database/session.js';
import { FAILURE_COLUMNS } from './failure-store.js';
import { insertRecords } from './insert-records.js';

type FailureRecord = Record<'sheet' | 'source_row' | 'cells' | 'problems', string | number>;

const PAGE_ROWS = 200;

/** Carries failed rows across a rollback, in a file, where there is no second connection to keep them. */
export class FailureSpool {
  private file: { folder: string; handle: FileHandle } | undefined;

  constructor(private readonly dialect: Dialect) {}

  async save(session: Session, id: string): Promise<void> {
    await this.close();
    const folder = await mkdtemp(join(tmpdir(), 'rowgate-'));
    this.file = { folder, handle: await open(join(folder, 'failures'), 'w+') };

    for (let from: unknown[] = [0, 0]; ;) {
      const page = await session.select<FailureRecord>(
        `SELECT sheet, source_row, cells, problems FROM rowgate_failures
         WHERE import_id = ? AND (sheet, source_row) > (?, ?) ORDER BY sheet, source_row LIMIT ${PAGE_ROWS}`,
        [id, ...from],
      );
      const last = page.at(-1);
      if (!last) return;
      await this.file.handle.write(`${JSON.stringify(page)}\n`);
      from = [last.sheet, last.source_row];
    }
  }

  /** Does nothing unless something was saved. */
  async restore(session: Session, id: string): Promise<void> {
    if (!this.file) return;
    await session.execute('DELETE FROM rowgate_failures WHERE import_id = ?', [id]);
    for await (const line of this.file.handle.readLines({ start: 0, autoClose: false })) {
      const records = (JSON.parse(line) as FailureRecord[]).map((each) => [
        id,
        each.sheet,
        each.source_row,
        each.cells,
        each.problems,
      ]);
      await insertRecords(session, this.dialect, FAILURE_COLUMNS, records);
    }
  }

  async close(): Promise<void> {
    const { file } = this;
    this.file = undefined;
    await file?.handle.close();
    if (file) await rm(file.folder, { recursive: true, force: true });
  }
}
