// The commits that every import and undo must pass, told by what their transactions write.

export type Kind = 'live' | 'background' | 'atomic';

export interface Station {
  name: string;
  catches: (statements: string) => boolean;
}

export const BATCH_ROWS = 50;
const BATCHES = 8;
export const ROWS = BATCHES * BATCH_ROWS;

const PARKED = /INSERT INTO rowgate_parked\(.*? VALUES \('\w+', 0, (\d+)/;
const WRITTEN = /UPDATE rowgate_sheets SET status = 'running', last_row = (\d+)/;
const UNDONE = /SET status = 'undoing'[^]*?"done\\":(\d+)/;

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
  return [opening, ...receiving, ...marks.map(writing), becomes('completed')];
}

export function undoStations(): Station[] {
  const undoing = [1, ROWS / 2].map((rows) => reaches('undoing', UNDONE, rows));
  return [becomes('undoing'), ...undoing, becomes('undone')];
}
