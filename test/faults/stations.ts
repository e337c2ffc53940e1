// The commits that every import and undo must pass, told by what their transactions write.
import type { Trap } from './gate.js';

export type Kind = 'live' | 'background' | 'atomic' | 'replace';

export interface Station extends Pick<Trap, 'catches' | 'isMidway'> {
  name: string;
}

export const BATCH_ROWS = 50;
const BATCHES = 8;
export const ROWS = BATCHES * BATCH_ROWS;
/** More than `replace` removes at a time. */
export const REPLACED_ROWS = 1200;

const PARKED = /INSERT INTO rowgate_parked\(.*? VALUES \('\w+', 0, (\d+)/;
const REMOVED = /UPDATE rowgate_sheets SET [^]*?"removed\\?":(\d+)/;
const WRITTEN = /UPDATE rowgate_sheets SET status = 'running', last_row = (\d+)/;
const UNDONE = /SET status = 'undoing'[^]*?"done\\?":(\d+)/;

export function isAllOrNothing(kind: Kind): boolean {
  return kind === 'atomic' || kind === 'replace';
}

export function becomes(status: string): Station {
  const statement = `UPDATE rowgate_imports SET status = '${status}'`;
  return { name: `becoming ${status}`, catches: (statements) => statements.includes(statement) };
}

export function writing(rows: number): Station {
  return reaches('writing', WRITTEN, rows);
}

function reaches(action: string, pattern: RegExp, rows: number): Station {
  return {
    name: `${action} row ${rows}`,
    catches: (statements) => Number(pattern.exec(statements)?.[1]) >= rows,
  };
}

export function importStations(kind: Kind): Station[] {
  const opening = {
    name: 'opening',
    catches: (statements: string) => statements.includes('INSERT INTO rowgate_imports'),
  };
  const marks = [1, 4, BATCHES].map((batch) => batch * BATCH_ROWS);
  const parking = marks.map((rows) => reaches('parking', PARKED, rows));
  const receiving = kind === 'live' ? [] : [...parking, becomes('running')];
  const removing = kind === 'replace' ? [1, REPLACED_ROWS] : [];
  const applying = [
    ...removing.map((rows) => reaches('removing', REMOVED, rows)),
    ...marks.map(writing),
  ].map((station) => ({ ...station, isMidway: isAllOrNothing(kind) }));
  return [opening, ...receiving, ...applying, becomes('completed')];
}

export function undoStations(kind: Kind): Station[] {
  const isMidway = kind === 'replace';
  // A replace's new rows go first. Then the old ones come back.
  const marks = isMidway ? [1, ROWS, ROWS + 1, ROWS + REPLACED_ROWS] : [1, ROWS / 2];
  const undoing = marks.map((rows) => ({ ...reaches('undoing', UNDONE, rows), isMidway }));
  return [becomes('undoing'), ...undoing, becomes('undone')];
}
