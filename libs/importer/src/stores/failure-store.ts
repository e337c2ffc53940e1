import { Injectable } from '@nestjs/common';
import type { Cell, FailedRow, FailuresRequest, Problem } from '#protocol';
import { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import type { Failure } from '../destinations/batch-outcome.js';
import { insertRecords } from './insert-records.js';

interface FailureRecord {
  source_row: number | string;
  cells: string;
  problems: string;
}

export const FAILURE_COLUMNS = 'rowgate_failures (import_id, sheet, source_row, cells, problems)';

/** These two keep a row's problems within the room that its packet has left for them. */
const MOST_PROBLEMS = 30;
const LONGEST_MESSAGE = 400;
/** A page ends early once its rows add up to this many characters. */
const PAGE_SIZE = 2 * 1024 * 1024;

/** Keeps each failed row whole, with all its cells, so that it can be fixed and tried again. */
@Injectable()
export class FailureStore {
  constructor(private readonly database: Database) {}

  add(session: Session, id: string, sheet: number, failures: readonly Failure[]): Promise<void> {
    return insertRecords(
      session,
      this.database.dialect,
      FAILURE_COLUMNS,
      failures.map(({ source, problems }) => [
        id,
        sheet,
        source.number,
        JSON.stringify(source.cells),
        JSON.stringify(problems.slice(0, MOST_PROBLEMS).map(shorten)),
      ]),
    );
  }

  async clear(session: Session, id: string): Promise<void> {
    await session.execute('DELETE FROM rowgate_failures WHERE import_id = ?', [id]);
  }

  async page(session: Session, { id, sheet, after, limit }: FailuresRequest): Promise<FailedRow[]> {
    const rest = `FROM rowgate_failures WHERE import_id = ? AND sheet = ? AND source_row > ?
      ORDER BY source_row LIMIT`;
    const sizes = await session.select<{ size: number | string }>(
      `SELECT LENGTH(cells) AS size ${rest} ${limit}`,
      [id, sheet, after],
    );
    const records = await session.select<FailureRecord>(
      `SELECT source_row, cells, problems ${rest} ${countThatFit(sizes.map(({ size }) => Number(size)))}`,
      [id, sheet, after],
    );
    return records.map((record) => ({
      sheet,
      number: Number(record.source_row),
      cells: JSON.parse(record.cells) as Cell[],
      problems: JSON.parse(record.problems) as Problem[],
    }));
  }
}

function shorten(problem: Problem): Problem {
  if (problem.message.length <= LONGEST_MESSAGE) return problem;
  return { ...problem, message: `${problem.message.slice(0, LONGEST_MESSAGE)}…` };
}

function countThatFit(sizes: number[]): number {
  let total = 0;
  const last = sizes.findIndex((size) => (total += size) > PAGE_SIZE);
  return last === -1 ? sizes.length : last + 1;
}
