// What becomes of a person's choices and edits when a sheet is read in another way.
import { countEdits } from '#client';
import type { Edits } from '#protocol';
import type { ColumnDraft, LostWork, SheetDraft, SheetView } from './draft-state.js';

export interface CarriedWork {
  /** For each new column, the earlier one that it continues. */
  columns: (ColumnDraft | undefined)[];
  edits: Edits;
  lost: LostWork;
}

/** For each earlier column, its new position. */
type Moves = (number | undefined)[];

const PLAIN_ASCII = /^\p{ASCII}*$/u;

export function carryWork(
  { view: before, columns, edits }: SheetDraft,
  after: SheetView,
): CarriedWork {
  if (!before) return { columns: [], edits, lost: { columns: 0, edits: 0 } };
  const moves = findMoves(before, after);
  const kept = carryEdits(edits, moves, before, after);
  const stranded = columns.filter((_, position) => moves[position] === undefined);
  return {
    columns: after.header.map((_, position) => columns[moves.indexOf(position)]),
    // The review finds its undo steps by the very object.
    edits: JSON.stringify(kept) === JSON.stringify(edits) ? edits : kept,
    lost: {
      columns: stranded.filter(hasChoices).length,
      edits: countEdits(edits) - countEdits(kept),
    },
  };
}

/** Whether a person has settled its field, so that matching must leave it alone. */
export function isFieldSettled({ confirmed, isChosen, mapped }: ColumnDraft): boolean {
  return confirmed === true || isChosen === true || mapped !== undefined;
}

function hasChoices(column: ColumnDraft): boolean {
  const { type, isKey, conventions } = column;
  return isFieldSettled(column) || Boolean(type ?? conventions ?? isKey);
}

/** A column follows its header. Failing that it stays in place, if rows are still split alike. */
function findMoves(before: SheetView, after: SheetView): Moves {
  const byHeader = before.header.map((text) => {
    const isUnique = [before, after].every(
      ({ header }) => header.filter((each) => each === text).length === 1,
    );
    return isUnique && text !== '' ? after.header.indexOf(text) : undefined;
  });
  const isSplitAlike =
    before.fileReading.delimiter === after.fileReading.delimiter &&
    Boolean(before.reading.rowNames) === Boolean(after.reading.rowNames) &&
    (isQuotedAlike(before, after) || before.header.length === after.header.length);
  return byHeader.map((found, position) => {
    const isFree = position < after.header.length && !byHeader.includes(position);
    return found ?? (isSplitAlike && isFree ? position : undefined);
  });
}

function isQuotedAlike(
  { fileReading: one }: SheetView,
  { fileReading: other }: SheetView,
): boolean {
  return one.quote === other.quote && one.escape === other.escape;
}

function carryEdits(edits: Edits, moves: Moves, before: SheetView, after: SheetView): Edits {
  const isSameEncoding = before.fileReading.encoding === after.fileReading.encoding;
  // Cells beyond the header have no entry in `moves`.
  const stays = (position: number): boolean =>
    position < moves.length ? moves[position] === position : moves.length === after.header.length;
  const replacements = edits.replacements.filter(
    // In another encoding no cell has that text any more.
    ([position, from]) => stays(position) && (isSameEncoding || PLAIN_ASCII.test(from)),
  );
  // Other quoting may give a row's number to another row.
  const keepsNumbers =
    isQuotedAlike(before, after) && before.fileReading.delimiter === after.fileReading.delimiter;
  if (!keepsNumbers) return { cells: [], replacements, leftOut: [] };
  return { ...edits, replacements, cells: edits.cells.filter(([, position]) => stays(position)) };
}
