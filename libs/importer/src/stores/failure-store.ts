import { Injectable } from '@nestjs/common';
import type { Cell, FailedRow, FailuresRequest, Problem, SourceRow } from '#protocol';
import type { Session } from '../database/session.js';
import { pageBreaks } from '../database/statement-limits.js';
import { type Big, type Condition, OwnTable, type Query } from './own-table.js';

/** A row that failed, as its writer reports it. */
export interface Failure {
  source: SourceRow;
  problems: Problem[];
}

export interface FailureRecord {
  import_id: string;
  sheet: number;
  source_row: Big;
  cells: string;
  problems: string;
}

/** An import's failed rows: all of them, or only those that are listed or come after a row. */
export interface FailureSelection {
  id: string;
  only?: { rows: readonly number[]; after?: number };
}

export const FAILURES = new OwnTable<FailureRecord>('rowgate_failures');

/** These three keep a row's problems within the room that its packet has left for them. */
const MOST_PROBLEMS = 30;
const LONGEST_MESSAGE = 400;
const LONGEST_WITH_KEYS = 8000;

/** Keeps each failed row whole, with all its cells, so that it can be fixed and tried again. */
@Injectable()
export class FailureStore {
  add(session: Session, id: string, sheet: number, failures: readonly Failure[]): Promise<void> {
    const records = failures.map(({ source, problems }) => ({
      import_id: id,
      sheet,
      source_row: source.number,
      cells: JSON.stringify(source.cells),
      problems: toJson(problems.slice(0, MOST_PROBLEMS).map(shorten)),
    }));
    return FAILURES.insert(session, records);
  }

  async clear(session: Session, id: string): Promise<void> {
    await FAILURES.delete(session, { import_id: id });
  }

  /** The selections must have no row number in common. */
  async page(
    session: Session,
    selections: readonly FailureSelection[],
    request: FailuresRequest,
  ): Promise<FailedRow[]> {
    const { sheet, after, limit } = request;
    const conditions = selections.map((selection) => conditionFor(selection, request));
    const records = await readFailures(session, {
      where: [
        { sheet },
        (bind) => `source_row > ${bind(after)}`,
        (bind) => `(${conditions.map((condition) => condition(bind)).join(' OR ')})`,
      ],
      orderBy: { source_row: 'ASC' },
      limit,
    });
    return records.map((record) => ({
      sheet,
      number: Number(record.source_row),
      cells: JSON.parse(record.cells) as Cell[],
      problems: JSON.parse(record.problems) as Problem[],
    }));
  }
}

/** Large rows make the page shorter than the query's limit. */
export async function readFailures(
  session: Session,
  query: Query<FailureRecord>,
): Promise<FailureRecord[]> {
  const sizes = await FAILURES.select<{ size: Big }>(session, {
    ...query,
    select: ['LENGTH(cells) AS size'],
  });
  if (sizes.length === 0) return [];
  const [limit = sizes.length] = pageBreaks(sizes.map(({ size }) => Number(size)));
  return FAILURES.select(session, { ...query, limit });
}

function conditionFor({ id, only }: FailureSelection, page: FailuresRequest): Condition {
  if (!only) return (bind) => `import_id = ${bind(id)}`;
  // A page has no room for more, and a statement takes only so many parameters.
  const rows = only.rows
    .filter((row) => row > page.after)
    .sort((a, b) => a - b)
    .slice(0, page.limit);
  return (bind) => {
    const tests = [
      ...(rows.length > 0 ? [`source_row IN ${bind(rows)}`] : []),
      ...(only.after === undefined ? [] : [`source_row > ${bind(only.after)}`]),
    ];
    return `(import_id = ${bind(id)} AND (${tests.join(' OR ') || '1 = 0'}))`;
  };
}

function shorten(problem: Problem): Problem {
  if (problem.message.length <= LONGEST_MESSAGE) return problem;
  return { ...problem, message: `${problem.message.slice(0, LONGEST_MESSAGE)}…`, i18n: undefined };
}

function toJson(problems: readonly Problem[]): string {
  const json = JSON.stringify(problems);
  if (json.length <= LONGEST_WITH_KEYS) return json;
  return JSON.stringify(problems.map((problem) => ({ ...problem, i18n: undefined })));
}
