import { type FileHandle, mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Session } from '../database/session.js';
import { type FailureRecord, FAILURES, readFailures } from './failure-store.js';
import type { Big } from './own-table.js';

const PAGE_ROWS = 200;

/** Carries failed rows across a rollback, in a file, where there is no second connection to keep them. */
export class FailureSpool {
  private file: { folder: string; handle: FileHandle } | undefined;

  async save(session: Session, id: string): Promise<void> {
    await this.close();
    const folder = await mkdtemp(join(tmpdir(), 'rowgate-'));
    this.file = { folder, handle: await open(join(folder, 'failures'), 'w+') };

    for (let after: Big[] = [0, 0]; ;) {
      const page = await readFailures(session, {
        where: [{ import_id: id }, (bind) => `(sheet, source_row) > ${bind(after)}`],
        orderBy: { sheet: 'ASC', source_row: 'ASC' },
        limit: PAGE_ROWS,
      });
      const last = page.at(-1);
      if (!last) return;
      await this.file.handle.write(`${JSON.stringify(page)}\n`);
      after = [last.sheet, last.source_row];
    }
  }

  /** Does nothing unless something was saved. */
  async restore(session: Session, id: string): Promise<void> {
    if (!this.file) return;
    await FAILURES.delete(session, { import_id: id });
    for await (const line of this.file.handle.readLines({ start: 0, autoClose: false }))
      await FAILURES.insert(session, JSON.parse(line) as FailureRecord[]);
  }

  async close(): Promise<void> {
    const { file } = this;
    this.file = undefined;
    await file?.handle.close();
    if (file) await rm(file.folder, { recursive: true, force: true });
  }
}
